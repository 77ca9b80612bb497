<?xml version="1.0" encoding="UTF-8"?>
<cpacs>
  <header>
    <name>Guided wing</name>
    <description>A wing whose edges follow guide curves: a strake at the root, and a raked tip.</description>
    <version>1.0.0</version>
    <versionInfos>
      <versionInfo version="1.0.0">
        <creator>tigl-core</creator>
        <timestamp>2026-12-20T00:00:00</timestamp>
        <description>An example for the manual.</description>
        <cpacsVersion>3.5</cpacsVersion>
      </versionInfo>
    </versionInfos>
  </header>
  <vehicles>
    <aircraft>
      <model uID="guided">
        <name>Guided wing</name>
        <wings>
          <wing uID="wing" symmetry="x-z-plane">
            <name>Wing</name>
            <transformation/>
            <sections>
              <section uID="section_root">
                <name>root</name>
                <transformation>
                  <translation><x>0</x><y>0</y><z>0</z></translation>
                </transformation>
                <elements>
                  <element uID="root">
                    <name>root</name>
                    <airfoilUID>airfoil</airfoilUID>
                    <transformation><scaling><x>3</x><y>3</y><z>3</z></scaling></transformation>
                  </element>
                </elements>
              </section>
              <section uID="section_middle">
                <name>middle</name>
                <transformation>
                  <translation><x>1.3</x><y>2</y><z>0.05</z></translation>
                </transformation>
                <elements>
                  <element uID="middle">
                    <name>middle</name>
                    <airfoilUID>airfoil</airfoilUID>
                    <transformation><scaling><x>1.5</x><y>1.5</y><z>1.5</z></scaling></transformation>
                  </element>
                </elements>
              </section>
              <section uID="section_tip">
                <name>tip</name>
                <transformation>
                  <translation><x>3.2</x><y>6.5</y><z>0.6</z></translation>
                </transformation>
                <elements>
                  <element uID="tip">
                    <name>tip</name>
                    <airfoilUID>airfoil</airfoilUID>
                    <transformation><scaling><x>0.3</x><y>0.3</y><z>0.3</z></scaling></transformation>
                  </element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="inner">
                <name>inner</name>
                <fromElementUID>root</fromElementUID>
                <toElementUID>middle</toElementUID>
                <guideCurves>
                  <guideCurve uID="inner_trailing_edge">
                    <name>inner trailing edge</name>
                    <guideCurveProfileUID>inner_rear</guideCurveProfileUID>
                    <fromRelativeCircumference>-1</fromRelativeCircumference>
                    <toRelativeCircumference>-1</toRelativeCircumference>
                  </guideCurve>
                  <guideCurve uID="inner_leading_edge">
                    <name>inner leading edge</name>
                    <guideCurveProfileUID>strake</guideCurveProfileUID>
                    <fromRelativeCircumference>0</fromRelativeCircumference>
                    <toRelativeCircumference>0</toRelativeCircumference>
                  </guideCurve>
                </guideCurves>
              </segment>
              <segment uID="outer">
                <name>outer</name>
                <fromElementUID>middle</fromElementUID>
                <toElementUID>tip</toElementUID>
                <guideCurves>
                  <guideCurve uID="outer_trailing_edge">
                    <name>outer trailing edge</name>
                    <guideCurveProfileUID>outer_rear</guideCurveProfileUID>
                    <fromGuideCurveUID>inner_trailing_edge</fromGuideCurveUID>
                    <toRelativeCircumference>-1</toRelativeCircumference>
                  </guideCurve>
                  <guideCurve uID="outer_leading_edge">
                    <name>outer leading edge</name>
                    <guideCurveProfileUID>rake</guideCurveProfileUID>
                    <fromGuideCurveUID>inner_leading_edge</fromGuideCurveUID>
                    <toRelativeCircumference>0</toRelativeCircumference>
                  </guideCurve>
                </guideCurves>
              </segment>
            </segments>
          </wing>
        </wings>
      </model>
    </aircraft>
    <profiles>
      <wingAirfoils>
        <wingAirfoil uID="airfoil">
          <name>A cambered airfoil, 11 % thick</name>
          <cst2D>
            <psi>0;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.17;0.19;0.18</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.13;0.09;0.02</lowerB>
          </cst2D>
        </wingAirfoil>
      </wingAirfoils>
      <guideCurves>
        <guideCurveProfile uID="strake">
          <name>strake</name>
          <pointList><rX>0.085</rX><rY>0.5</rY><rZ>-0.004</rZ></pointList>
        </guideCurveProfile>
        <guideCurveProfile uID="inner_rear">
          <name>inner rear</name>
          <pointList><rX>-0.03</rX><rY>0.5</rY><rZ>-0.004</rZ></pointList>
        </guideCurveProfile>
        <guideCurveProfile uID="rake">
          <name>rake</name>
          <pointList><rX>-0.2;-0.55</rX><rY>0.4;0.8</rY><rZ>-0.13;-0.2</rZ></pointList>
        </guideCurveProfile>
        <guideCurveProfile uID="outer_rear">
          <name>outer rear</name>
          <pointList><rX>-0.13;-0.22</rX><rY>0.4;0.8</rY><rZ>-0.13;-0.2</rZ></pointList>
        </guideCurveProfile>
      </guideCurves>
    </profiles>
  </vehicles>
</cpacs>
