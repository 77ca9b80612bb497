site_name: tigl-core
site_description: Exact B-spline geometry, CAD files, meshes and shape derivatives from CPACS aircraft descriptions
site_dir: build/manual
use_directory_urls: false  # so that the site opens from a folder, with no server
strict: true
exclude_docs: |
  hooks/
  *.py
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn

theme:
  name: material
  font: false  # web fonts would come from the network
  palette:
    primary: blue grey
  features: [content.code.copy, navigation.footer, navigation.tabs, search.highlight, toc.integrate]

extra_css: [tables.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 2

# There is no `nav` here: navigation.py takes it from the tables of docs/index.md.
hooks:
  - docs/hooks/navigation.py
  - docs/hooks/reference.py
  - docs/hooks/sources.py
  - docs/hooks/offline.py

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 2
            show_root_heading: true
            show_root_full_path: false
            show_symbol_type_heading: true
            show_source: false
            show_labels: false
            show_signature_annotations: true
            separate_signature: true
            members_order: source
            filters: ["!^_", "^__(call|getitem|contains)__$"]
            extensions: [docs/hooks/shared_entries.py]
            docstring_section_style: list
            docstring_options:
              warnings: false  # of entries that describe several arguments, and of types that only the signature gives
