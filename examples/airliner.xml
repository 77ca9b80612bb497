<?xml version="1.0" encoding="UTF-8"?>
<!-- Metres and degrees. x runs aft from the nose, y to the right wing tip, z up from the axis of the cabin. -->
<cpacs>
  <header>
    <name>Example airliner</name>
    <description>A single-aisle airliner for about 160 passengers. It shows no real type.</description>
    <version>1.0.0</version>
    <versionInfos>
      <versionInfo version="1.0.0">
        <cpacsVersion>3.5</cpacsVersion>
        <description>Fuselage, wing, tailplane and fin, with their control surfaces</description>
        <timestamp>2026-12-20T00:00:00</timestamp>
        <creator>tigl-core examples</creator>
      </versionInfo>
    </versionInfos>
  </header>
  <vehicles>
    <aircraft>
      <model uID="airliner">
        <name>Single-aisle airliner</name>

        <fuselages>
          <fuselage uID="fuselage">
            <name>Fuselage</name>
            <transformation>
              <translation><x>0</x><y>0</y><z>0</z></translation>
            </transformation>
            <!-- Each section scales a circle to its width (y) and height (z). One smooth surface runs through all of them,
                 so they stand close where the curvature changes, and moving one also bends the skin beyond its neighbours. -->
            <sections>
              <section uID="fuselage_section_1">
                <name>Nose tip</name>
                <transformation>
                  <scaling><x>1</x><y>0</y><z>0</z></scaling>
                  <translation><x>0</x><z>-0.62</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_1"><name>Nose tip</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_2">
                <name>Radome 1</name>
                <transformation>
                  <scaling><x>1</x><y>0.383</y><z>0.479</z></scaling>
                  <translation><x>0.065</x><z>-0.554</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_2"><name>Radome 1</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_3">
                <name>Radome 2</name>
                <transformation>
                  <scaling><x>1</x><y>1.045</y><z>1.193</z></scaling>
                  <translation><x>0.35</x><z>-0.463</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_3"><name>Radome 2</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_4">
                <name>Radome 3</name>
                <transformation>
                  <scaling><x>1</x><y>1.89</y><z>1.988</z></scaling>
                  <translation><x>1</x><z>-0.388</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_4"><name>Radome 3</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_5">
                <name>Cockpit 1</name>
                <transformation>
                  <scaling><x>1</x><y>2.645</y><z>2.865</z></scaling>
                  <translation><x>1.9</x><z>-0.222</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_5"><name>Cockpit 1</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_6">
                <name>Cockpit 2</name>
                <transformation>
                  <scaling><x>1</x><y>3.248</y><z>3.541</z></scaling>
                  <translation><x>3</x><z>-0.089</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_6"><name>Cockpit 2</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_7">
                <name>Forward door</name>
                <transformation>
                  <scaling><x>1</x><y>3.726</y><z>3.955</z></scaling>
                  <translation><x>4.4</x><z>-0.031</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_7"><name>Forward door</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_8">
                <name>Cabin 1</name>
                <transformation>
                  <scaling><x>1</x><y>3.928</y><z>4.099</z></scaling>
                  <translation><x>6</x><z>-0.005</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_8"><name>Cabin 1</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_9">
                <name>Cabin 2</name>
                <transformation>
                  <scaling><x>1</x><y>3.96</y><z>4.12</z></scaling>
                  <translation><x>8</x><z>0</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_9"><name>Cabin 2</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_10">
                <name>Cabin 3</name>
                <transformation>
                  <scaling><x>1</x><y>3.96</y><z>4.12</z></scaling>
                  <translation><x>11</x><z>0</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_10"><name>Cabin 3</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_11">
                <name>Cabin 4</name>
                <transformation>
                  <scaling><x>1</x><y>3.96</y><z>4.12</z></scaling>
                  <translation><x>16</x><z>0</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_11"><name>Cabin 4</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_12">
                <name>Cabin 5</name>
                <transformation>
                  <scaling><x>1</x><y>3.96</y><z>4.12</z></scaling>
                  <translation><x>21</x><z>0</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_12"><name>Cabin 5</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_13">
                <name>Cabin 6</name>
                <transformation>
                  <scaling><x>1</x><y>3.96</y><z>4.107</z></scaling>
                  <translation><x>23.5</x><z>0.006</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_13"><name>Cabin 6</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_14">
                <name>Cabin 7</name>
                <transformation>
                  <scaling><x>1</x><y>3.912</y><z>3.962</z></scaling>
                  <translation><x>26</x><z>0.079</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_14"><name>Cabin 7</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_15">
                <name>Aft door</name>
                <transformation>
                  <scaling><x>1</x><y>3.579</y><z>3.401</z></scaling>
                  <translation><x>29</x><z>0.353</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_15"><name>Aft door</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_16">
                <name>Tail cone 1</name>
                <transformation>
                  <scaling><x>1</x><y>2.898</y><z>2.636</z></scaling>
                  <translation><x>32</x><z>0.678</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_16"><name>Tail cone 1</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_17">
                <name>Tail cone 2</name>
                <transformation>
                  <scaling><x>1</x><y>1.879</y><z>1.678</z></scaling>
                  <translation><x>35</x><z>0.983</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_17"><name>Tail cone 2</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_18">
                <name>Tail end</name>
                <transformation>
                  <scaling><x>1</x><y>0.52</y><z>0.56</z></scaling>
                  <translation><x>38</x><z>1.24</z></translation>
                </transformation>
                <elements>
                  <element uID="fuselage_element_18"><name>Tail end</name><profileUID>circle</profileUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="fuselage_segment_1">
                <name>Radome 1</name>
                <fromElementUID>fuselage_element_1</fromElementUID><toElementUID>fuselage_element_2</toElementUID>
              </segment>
              <segment uID="fuselage_segment_2">
                <name>Radome 2</name>
                <fromElementUID>fuselage_element_2</fromElementUID><toElementUID>fuselage_element_3</toElementUID>
              </segment>
              <segment uID="fuselage_segment_3">
                <name>Radome 3</name>
                <fromElementUID>fuselage_element_3</fromElementUID><toElementUID>fuselage_element_4</toElementUID>
              </segment>
              <segment uID="fuselage_segment_4">
                <name>Cockpit 1</name>
                <fromElementUID>fuselage_element_4</fromElementUID><toElementUID>fuselage_element_5</toElementUID>
              </segment>
              <segment uID="fuselage_segment_5">
                <name>Cockpit 2</name>
                <fromElementUID>fuselage_element_5</fromElementUID><toElementUID>fuselage_element_6</toElementUID>
              </segment>
              <segment uID="fuselage_segment_6">
                <name>Cockpit 3</name>
                <fromElementUID>fuselage_element_6</fromElementUID><toElementUID>fuselage_element_7</toElementUID>
              </segment>
              <segment uID="fuselage_segment_7">
                <name>Cabin 1</name>
                <fromElementUID>fuselage_element_7</fromElementUID><toElementUID>fuselage_element_8</toElementUID>
              </segment>
              <segment uID="fuselage_segment_8">
                <name>Cabin 2</name>
                <fromElementUID>fuselage_element_8</fromElementUID><toElementUID>fuselage_element_9</toElementUID>
              </segment>
              <segment uID="fuselage_segment_9">
                <name>Cabin 3</name>
                <fromElementUID>fuselage_element_9</fromElementUID><toElementUID>fuselage_element_10</toElementUID>
              </segment>
              <segment uID="fuselage_segment_10">
                <name>Cabin 4</name>
                <fromElementUID>fuselage_element_10</fromElementUID><toElementUID>fuselage_element_11</toElementUID>
              </segment>
              <segment uID="fuselage_segment_11">
                <name>Cabin 5</name>
                <fromElementUID>fuselage_element_11</fromElementUID><toElementUID>fuselage_element_12</toElementUID>
              </segment>
              <segment uID="fuselage_segment_12">
                <name>Cabin 6</name>
                <fromElementUID>fuselage_element_12</fromElementUID><toElementUID>fuselage_element_13</toElementUID>
              </segment>
              <segment uID="fuselage_segment_13">
                <name>Cabin 7</name>
                <fromElementUID>fuselage_element_13</fromElementUID><toElementUID>fuselage_element_14</toElementUID>
              </segment>
              <segment uID="fuselage_segment_14">
                <name>Cabin 8</name>
                <fromElementUID>fuselage_element_14</fromElementUID><toElementUID>fuselage_element_15</toElementUID>
              </segment>
              <segment uID="fuselage_segment_15">
                <name>Tail cone 1</name>
                <fromElementUID>fuselage_element_15</fromElementUID><toElementUID>fuselage_element_16</toElementUID>
              </segment>
              <segment uID="fuselage_segment_16">
                <name>Tail cone 2</name>
                <fromElementUID>fuselage_element_16</fromElementUID><toElementUID>fuselage_element_17</toElementUID>
              </segment>
              <segment uID="fuselage_segment_17">
                <name>Tail cone 3</name>
                <fromElementUID>fuselage_element_17</fromElementUID><toElementUID>fuselage_element_18</toElementUID>
              </segment>
            </segments>
          </fuselage>
        </fuselages>

        <wings>
          <!-- A section's scaling is its chord and its rotation its twist. Positionings lead along the leading edge. -->
          <wing uID="wing" symmetry="x-z-plane">
            <name>Wing</name>
            <parentUID>fuselage</parentUID>
            <transformation>
              <translation refType="absLocal"><x>12.2</x><y>0</y><z>-0.88</z></translation>
            </transformation>
            <sections>
              <section uID="wing_section_1">
                <name>Centre</name>
                <transformation>
                  <scaling><x>7.2</x><y>1</y><z>7.2</z></scaling>
                  <rotation><y>3</y></rotation>
                </transformation>
                <elements>
                  <element uID="wing_element_1"><name>Centre</name><airfoilUID>root_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="wing_section_2">
                <name>Side of body</name>
                <transformation>
                  <scaling><x>6.1</x><y>1</y><z>6.1</z></scaling>
                  <rotation><y>3</y></rotation>
                </transformation>
                <elements>
                  <element uID="wing_element_2"><name>Side of body</name><airfoilUID>root_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="wing_section_3">
                <name>Kink</name>
                <transformation>
                  <scaling><x>3.85</x><y>1</y><z>3.85</z></scaling>
                  <rotation><y>1</y></rotation>
                </transformation>
                <elements>
                  <element uID="wing_element_3"><name>Kink</name><airfoilUID>kink_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="wing_section_4">
                <name>Tip</name>
                <transformation>
                  <scaling><x>1.25</x><y>1</y><z>1.25</z></scaling>
                  <rotation><y>-2</y></rotation>
                </transformation>
                <elements>
                  <element uID="wing_element_4"><name>Tip</name><airfoilUID>tip_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <positionings>
              <positioning uID="wing_positioning_1">
                <name>Centre to side of body</name>
                <length>2.32</length><sweepAngle>28</sweepAngle><dihedralAngle>-1</dihedralAngle>
                <toSectionUID>wing_section_2</toSectionUID>
              </positioning>
              <positioning uID="wing_positioning_2">
                <name>Side of body to kink</name>
                <length>4.85</length><sweepAngle>28</sweepAngle><dihedralAngle>4.5</dihedralAngle>
                <fromSectionUID>wing_section_2</fromSectionUID><toSectionUID>wing_section_3</toSectionUID>
              </positioning>
              <positioning uID="wing_positioning_3">
                <name>Kink to tip</name>
                <length>12.7</length><sweepAngle>27</sweepAngle><dihedralAngle>5.5</dihedralAngle>
                <fromSectionUID>wing_section_3</fromSectionUID><toSectionUID>wing_section_4</toSectionUID>
              </positioning>
            </positionings>
            <segments>
              <segment uID="wing_segment_1">
                <name>Centre section</name>
                <fromElementUID>wing_element_1</fromElementUID><toElementUID>wing_element_2</toElementUID>
              </segment>
              <segment uID="wing_segment_2">
                <name>Inboard wing</name>
                <fromElementUID>wing_element_2</fromElementUID><toElementUID>wing_element_3</toElementUID>
              </segment>
              <segment uID="wing_segment_3">
                <name>Outboard wing</name>
                <fromElementUID>wing_element_3</fromElementUID><toElementUID>wing_element_4</toElementUID>
              </segment>
            </segments>
            <componentSegments>
              <componentSegment uID="wing_component_segment">
                <name>Wing</name>
                <fromElementUID>wing_element_1</fromElementUID><toElementUID>wing_element_4</toElementUID>
                <!-- An outer border without a shape has that of the inner one. Flaps are at take-off at 0.5 and at landing at 1. -->
                <controlSurfaces>
                  <leadingEdgeDevices>
                    <leadingEdgeDevice uID="slat_1">
                      <name>Slat 1</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.12</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiTEUpper>0.11</xsiTEUpper><xsiTELower>0.046</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.029</xsiTE></innerShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.7</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiTEUpper>0.13</xsiTEUpper><xsiTELower>0.055</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.034</xsiTE></innerShape>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.11</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.13</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step>
                            <controlParameter>1</controlParameter><hingeLineRotation>-22</hingeLineRotation>
                            <innerHingeTranslation><x>-0.48</x><y>0</y><z>-0.06</z></innerHingeTranslation>
                            <outerHingeTranslation><x>-0.44</x><z>-0.06</z></outerHingeTranslation>
                          </step>
                        </steps>
                      </path>
                    </leadingEdgeDevice>
                    <leadingEdgeDevice uID="slat_2">
                      <name>Slat 2</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.03</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <xsiTEUpper>0.14</xsiTEUpper><xsiTELower>0.059</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.036</xsiTE></innerShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.48</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <xsiTEUpper>0.16</xsiTEUpper><xsiTELower>0.067</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.042</xsiTE></innerShape>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.14</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.16</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step>
                            <controlParameter>1</controlParameter><hingeLineRotation>-22</hingeLineRotation>
                            <innerHingeTranslation><x>-0.4</x><y>0</y><z>-0.05</z></innerHingeTranslation>
                            <outerHingeTranslation><x>-0.31</x><z>-0.04</z></outerHingeTranslation>
                          </step>
                        </steps>
                      </path>
                    </leadingEdgeDevice>
                    <leadingEdgeDevice uID="slat_3">
                      <name>Slat 3</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.485</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <xsiTEUpper>0.16</xsiTEUpper><xsiTELower>0.067</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.042</xsiTE></innerShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.95</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <xsiTEUpper>0.19</xsiTEUpper><xsiTELower>0.08</xsiTELower>
                          <innerShape><relHeightTE>0.45</relHeightTE><xsiTE>0.049</xsiTE></innerShape>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.16</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.19</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step>
                            <controlParameter>1</controlParameter><hingeLineRotation>-22</hingeLineRotation>
                            <innerHingeTranslation><x>-0.31</x><y>0</y><z>-0.04</z></innerHingeTranslation>
                            <outerHingeTranslation><x>-0.2</x><z>-0.03</z></outerHingeTranslation>
                          </step>
                        </steps>
                      </path>
                    </leadingEdgeDevice>
                  </leadingEdgeDevices>
                  <trailingEdgeDevices>
                    <trailingEdgeDevice uID="inner_flap">
                      <name>Inner flap</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.04</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiLE><xsi>0.8</xsi><referenceUID>wing_segment_2</referenceUID></xsiLE>
                          <leadingEdgeShape><relHeightLE>0.15</relHeightLE><xsiUpperSkin>0.62</xsiUpperSkin><xsiLowerSkin>0.96</xsiLowerSkin></leadingEdgeShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.98</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiLE><xsi>0.72</xsi><referenceUID>wing_segment_2</referenceUID></xsiLE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.8</hingeXsi><hingeRelHeight>0.15</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.72</hingeXsi><hingeRelHeight>0.15</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step>
                            <controlParameter>0.5</controlParameter><hingeLineRotation>14</hingeLineRotation>
                            <innerHingeTranslation><x>0.17</x><y>0</y><z>-0.02</z></innerHingeTranslation>
                            <outerHingeTranslation><x>0.15</x><z>-0.02</z></outerHingeTranslation>
                          </step>
                          <step>
                            <controlParameter>1</controlParameter><hingeLineRotation>32</hingeLineRotation>
                            <innerHingeTranslation><x>0.25</x><y>0</y><z>0.02</z></innerHingeTranslation>
                            <outerHingeTranslation><x>0.23</x><z>0.02</z></outerHingeTranslation>
                          </step>
                        </steps>
                      </path>
                    </trailingEdgeDevice>
                    <trailingEdgeDevice uID="outer_flap">
                      <name>Outer flap</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.025</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.005</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.72</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <leadingEdgeShape><relHeightLE>0.15</relHeightLE><xsiUpperSkin>0.62</xsiUpperSkin><xsiLowerSkin>0.96</xsiLowerSkin></leadingEdgeShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.635</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.648</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.72</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.72</hingeXsi><hingeRelHeight>0.15</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.72</hingeXsi><hingeRelHeight>0.15</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step>
                            <controlParameter>0.5</controlParameter><hingeLineRotation>14</hingeLineRotation>
                            <innerHingeTranslation><x>0.15</x><y>0</y><z>-0.02</z></innerHingeTranslation>
                            <outerHingeTranslation><x>0.09</x><z>-0.01</z></outerHingeTranslation>
                          </step>
                          <step>
                            <controlParameter>1</controlParameter><hingeLineRotation>32</hingeLineRotation>
                            <innerHingeTranslation><x>0.22</x><y>0</y><z>0.02</z></innerHingeTranslation>
                            <outerHingeTranslation><x>0.13</x><z>0.01</z></outerHingeTranslation>
                          </step>
                        </steps>
                      </path>
                    </trailingEdgeDevice>
                    <trailingEdgeDevice uID="aileron">
                      <name>Aileron</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.675</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.661</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.74</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <leadingEdgeShape><relHeightLE>0.5</relHeightLE><xsiUpperSkin>0.8</xsiUpperSkin><xsiLowerSkin>0.8</xsiLowerSkin></leadingEdgeShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.95</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.94</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.74</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.785</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.785</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>-1</controlParameter><hingeLineRotation>-22</hingeLineRotation></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>22</hingeLineRotation></step>
                        </steps>
                      </path>
                    </trailingEdgeDevice>
                  </trailingEdgeDevices>
                  <spoilers>
                    <spoiler uID="spoiler_1">
                      <name>Spoiler 1</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.3</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiLE><xsi>0.65</xsi><referenceUID>wing_segment_2</referenceUID></xsiLE>
                          <xsiTE><xsi>0.77</xsi><referenceUID>wing_segment_2</referenceUID></xsiTE>
                          <relHeightLE>0.75</relHeightLE>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.9</eta><referenceUID>wing_segment_2</referenceUID></etaLE>
                          <xsiLE><xsi>0.57</xsi><referenceUID>wing_segment_2</referenceUID></xsiLE>
                          <xsiTE><xsi>0.72</xsi><referenceUID>wing_segment_2</referenceUID></xsiTE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.65</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.57</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>-45</hingeLineRotation></step>
                        </steps>
                      </path>
                    </spoiler>
                    <spoiler uID="spoiler_2">
                      <name>Spoiler 2</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.06</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.043</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.56</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <xsiTE><xsi>0.71</xsi><referenceUID>wing_segment_3</referenceUID></xsiTE>
                          <relHeightLE>0.75</relHeightLE>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.32</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.306</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.56</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <xsiTE><xsi>0.71</xsi><referenceUID>wing_segment_3</referenceUID></xsiTE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.56</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.56</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>-45</hingeLineRotation></step>
                        </steps>
                      </path>
                    </spoiler>
                    <spoiler uID="spoiler_3">
                      <name>Spoiler 3</name><parentUID>wing_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.33</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.316</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.56</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <xsiTE><xsi>0.71</xsi><referenceUID>wing_segment_3</referenceUID></xsiTE>
                          <relHeightLE>0.75</relHeightLE>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.6</eta><referenceUID>wing_segment_3</referenceUID></etaLE>
                          <etaTE><eta>0.59</eta><referenceUID>wing_segment_3</referenceUID></etaTE>
                          <xsiLE><xsi>0.56</xsi><referenceUID>wing_segment_3</referenceUID></xsiLE>
                          <xsiTE><xsi>0.71</xsi><referenceUID>wing_segment_3</referenceUID></xsiTE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.56</hingeXsi><hingeRelHeight>1</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.56</hingeXsi><hingeRelHeight>1</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>0</controlParameter></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>-45</hingeLineRotation></step>
                        </steps>
                      </path>
                    </spoiler>
                  </spoilers>
                </controlSurfaces>
              </componentSegment>
            </componentSegments>
          </wing>

          <!-- The root lies in the plane of symmetry, inside the tail cone. -->
          <wing uID="tailplane" symmetry="x-z-plane">
            <name>Tailplane</name>
            <parentUID>fuselage</parentUID>
            <transformation>
              <translation refType="absLocal"><x>31.9</x><y>0</y><z>0.85</z></translation>
            </transformation>
            <sections>
              <section uID="tailplane_section_1">
                <name>Root</name>
                <transformation>
                  <scaling><x>3.9</x><y>1</y><z>3.9</z></scaling>
                </transformation>
                <elements>
                  <element uID="tailplane_element_1"><name>Root</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="tailplane_section_2">
                <name>Tip</name>
                <transformation>
                  <scaling><x>1.25</x><y>1</y><z>1.25</z></scaling>
                </transformation>
                <elements>
                  <element uID="tailplane_element_2"><name>Tip</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <positionings>
              <positioning uID="tailplane_positioning_1">
                <name>Root to tip</name>
                <length>7.5</length><sweepAngle>33</sweepAngle><dihedralAngle>6</dihedralAngle>
                <toSectionUID>tailplane_section_2</toSectionUID>
              </positioning>
            </positionings>
            <segments>
              <segment uID="tailplane_segment_1">
                <name>Tailplane</name>
                <fromElementUID>tailplane_element_1</fromElementUID><toElementUID>tailplane_element_2</toElementUID>
              </segment>
            </segments>
            <componentSegments>
              <componentSegment uID="tailplane_component_segment">
                <name>Tailplane</name>
                <fromElementUID>tailplane_element_1</fromElementUID><toElementUID>tailplane_element_2</toElementUID>
                <controlSurfaces>
                  <trailingEdgeDevices>
                    <trailingEdgeDevice uID="elevator">
                      <name>Elevator</name><parentUID>tailplane_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.2</eta><referenceUID>tailplane_segment_1</referenceUID></etaLE>
                          <etaTE><eta>0.135</eta><referenceUID>tailplane_segment_1</referenceUID></etaTE>
                          <xsiLE><xsi>0.68</xsi><referenceUID>tailplane_segment_1</referenceUID></xsiLE>
                          <leadingEdgeShape><relHeightLE>0.5</relHeightLE><xsiUpperSkin>0.8</xsiUpperSkin><xsiLowerSkin>0.8</xsiLowerSkin></leadingEdgeShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.955</eta><referenceUID>tailplane_segment_1</referenceUID></etaLE>
                          <etaTE><eta>0.93</eta><referenceUID>tailplane_segment_1</referenceUID></etaTE>
                          <xsiLE><xsi>0.68</xsi><referenceUID>tailplane_segment_1</referenceUID></xsiLE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.735</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.735</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>-1</controlParameter><hingeLineRotation>-25</hingeLineRotation></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>25</hingeLineRotation></step>
                        </steps>
                      </path>
                    </trailingEdgeDevice>
                  </trailingEdgeDevices>
                </controlSurfaces>
              </componentSegment>
            </componentSegments>
          </wing>

          <!-- A wing turned upright. Its root lies inside the tail cone, above that of the tailplane. -->
          <wing uID="fin">
            <name>Fin</name>
            <parentUID>fuselage</parentUID>
            <transformation>
              <rotation><x>90</x></rotation>
              <translation refType="absLocal"><x>28.9</x><y>0</y><z>1.35</z></translation>
            </transformation>
            <sections>
              <section uID="fin_section_1">
                <name>Root</name>
                <transformation>
                  <scaling><x>6.2</x><y>1</y><z>6.2</z></scaling>
                </transformation>
                <elements>
                  <element uID="fin_element_1"><name>Root</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="fin_section_2">
                <name>Tip</name>
                <transformation>
                  <scaling><x>1.9</x><y>1</y><z>1.9</z></scaling>
                </transformation>
                <elements>
                  <element uID="fin_element_2"><name>Tip</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <positionings>
              <positioning uID="fin_positioning_1">
                <name>Root to tip</name>
                <length>8.7</length><sweepAngle>40</sweepAngle><dihedralAngle>0</dihedralAngle>
                <toSectionUID>fin_section_2</toSectionUID>
              </positioning>
            </positionings>
            <segments>
              <segment uID="fin_segment_1">
                <name>Fin</name>
                <fromElementUID>fin_element_1</fromElementUID><toElementUID>fin_element_2</toElementUID>
              </segment>
            </segments>
            <componentSegments>
              <componentSegment uID="fin_component_segment">
                <name>Fin</name>
                <fromElementUID>fin_element_1</fromElementUID><toElementUID>fin_element_2</toElementUID>
                <controlSurfaces>
                  <trailingEdgeDevices>
                    <trailingEdgeDevice uID="rudder">
                      <name>Rudder</name><parentUID>fin_component_segment</parentUID>
                      <outerShape>
                        <innerBorder>
                          <etaLE><eta>0.19</eta><referenceUID>fin_segment_1</referenceUID></etaLE>
                          <etaTE><eta>0.08</eta><referenceUID>fin_segment_1</referenceUID></etaTE>
                          <xsiLE><xsi>0.68</xsi><referenceUID>fin_segment_1</referenceUID></xsiLE>
                          <leadingEdgeShape><relHeightLE>0.5</relHeightLE><xsiUpperSkin>0.8</xsiUpperSkin><xsiLowerSkin>0.8</xsiLowerSkin></leadingEdgeShape>
                        </innerBorder>
                        <outerBorder>
                          <etaLE><eta>0.96</eta><referenceUID>fin_segment_1</referenceUID></etaLE>
                          <etaTE><eta>0.92</eta><referenceUID>fin_segment_1</referenceUID></etaTE>
                          <xsiLE><xsi>0.68</xsi><referenceUID>fin_segment_1</referenceUID></xsiLE>
                        </outerBorder>
                      </outerShape>
                      <path>
                        <innerHingePoint><hingeXsi>0.735</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></innerHingePoint>
                        <outerHingePoint><hingeXsi>0.735</hingeXsi><hingeRelHeight>0.5</hingeRelHeight></outerHingePoint>
                        <steps>
                          <step><controlParameter>-1</controlParameter><hingeLineRotation>-25</hingeLineRotation></step>
                          <step><controlParameter>1</controlParameter><hingeLineRotation>25</hingeLineRotation></step>
                        </steps>
                      </path>
                    </trailingEdgeDevice>
                  </trailingEdgeDevices>
                </controlSurfaces>
              </componentSegment>
            </componentSegments>
          </wing>
        </wings>
      </model>
    </aircraft>

    <profiles>
      <fuselageProfiles>
        <fuselageProfile uID="circle">
          <name>Circle of diameter 1</name>
          <pointList>
            <x>0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0</x>
            <y>0;0.15451;0.29389;0.40451;0.47553;0.5;0.47553;0.40451;0.29389;0.15451;0;
               -0.15451;-0.29389;-0.40451;-0.47553;-0.5;-0.47553;-0.40451;-0.29389;-0.15451;0</y>
            <z>0.5;0.47553;0.40451;0.29389;0.15451;0;-0.15451;-0.29389;-0.40451;-0.47553;-0.5;
               -0.47553;-0.40451;-0.29389;-0.15451;0;0.15451;0.29389;0.40451;0.47553;0.5</z>
          </pointList>
        </fuselageProfile>
      </fuselageProfiles>
      <wingAirfoils>
        <!-- Positive lowerB lie below the chord: the negative last one hollows the rear of a supercritical section. -->
        <wingAirfoil uID="root_airfoil">
          <name>Wing root, 15 % thick</name>
          <cst2D>
            <psi>0;0.01;0.05;0.1;0.2;0.3;0.4;0.5;0.6;0.7;0.8;0.9;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.2;0.16;0.18;0.155;0.18;0.18</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.19;0.18;0.25;0.19;0.11;-0.05</lowerB>
            <trailingEdgeThickness>0.003</trailingEdgeThickness>
          </cst2D>
        </wingAirfoil>
        <wingAirfoil uID="kink_airfoil">
          <name>Wing kink, 12 % thick</name>
          <cst2D>
            <psi>0;0.01;0.05;0.1;0.2;0.3;0.4;0.5;0.6;0.7;0.8;0.9;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.17;0.125;0.17;0.15;0.205;0.21</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.15;0.115;0.18;0.19;0.03;-0.15</lowerB>
            <trailingEdgeThickness>0.004</trailingEdgeThickness>
          </cst2D>
        </wingAirfoil>
        <wingAirfoil uID="tip_airfoil">
          <name>Wing tip, 10 % thick</name>
          <cst2D>
            <psi>0;0.01;0.05;0.1;0.2;0.3;0.4;0.5;0.6;0.7;0.8;0.9;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.15;0.115;0.155;0.14;0.19;0.2</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.12;0.09;0.15;0.16;0.02;-0.14</lowerB>
            <trailingEdgeThickness>0.006</trailingEdgeThickness>
          </cst2D>
        </wingAirfoil>
        <wingAirfoil uID="tail_airfoil">
          <name>Symmetric, 10 % thick</name>
          <cst2D>
            <psi>0;0.01;0.05;0.1;0.2;0.3;0.4;0.5;0.6;0.7;0.8;0.9;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.135;0.12;0.135;0.11;0.11</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.135;0.12;0.135;0.11;0.11</lowerB>
            <trailingEdgeThickness>0.005</trailingEdgeThickness>
          </cst2D>
        </wingAirfoil>
      </wingAirfoils>
    </profiles>
  </vehicles>
</cpacs>
