<?xml version="1.0" encoding="UTF-8"?>
<cpacs>
  <header>
    <name>Wing with fuel pods</name>
    <version>1.0.0</version>
    <versionInfos>
      <versionInfo version="1.0.0">
        <cpacsVersion>3.5</cpacsVersion>
        <description>A tapered wing with a pod on each tip and one under its centre</description>
        <timestamp>2026-12-20T00:00:00</timestamp>
        <creator>tigl-fuel-pod</creator>
      </versionInfo>
    </versionInfos>
  </header>
  <vehicles>
    <aircraft>
      <model uID="wing_with_pods">
        <name>Wing with fuel pods</name>
        <wings>
          <wing uID="wing" symmetry="x-z-plane">
            <name>Wing</name>
            <transformation>
              <translation><x>4</x><y>0</y><z>1</z></translation>
            </transformation>
            <sections>
              <section uID="root_section">
                <name>Root</name>
                <transformation>
                  <scaling><x>2.6</x><y>1</y><z>2.6</z></scaling>
                </transformation>
                <elements>
                  <element uID="root"><name>Root</name><airfoilUID>airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="tip_section">
                <name>Tip</name>
                <transformation>
                  <scaling><x>1.3</x><y>1</y><z>1.3</z></scaling>
                  <translation><x>0.8</x><y>5.5</y><z>0.3</z></translation>
                </transformation>
                <elements>
                  <element uID="tip"><name>Tip</name><airfoilUID>airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="wing_segment">
                <name>Wing</name>
                <fromElementUID>root</fromElementUID><toElementUID>tip</toElementUID>
              </segment>
            </segments>
          </wing>
        </wings>
      </model>
    </aircraft>
    <profiles>
      <wingAirfoils>
        <wingAirfoil uID="airfoil">
          <name>Cambered airfoil</name>
          <cst2D>
            <psi>0;0.05;0.2;0.5;0.8;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.19;0.2;0.19</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.14;0.08;0.06</lowerB>
          </cst2D>
        </wingAirfoil>
      </wingAirfoils>
    </profiles>
  </vehicles>
  <toolspecific>
    <tool>
      <name>tigl-fuel-pod</name>
      <version>0.1.0</version>
      <fuelPods version="1" xmlns="urn:tigl-fuel-pod">
        <!-- It inherits the wing's translation and its symmetry. -->
        <fuelPod uID="tip_pod">
          <name>Tip pod</name>
          <parentUID>wing</parentUID>
          <transformation>
            <translation><x>-0.3</x><y>5.5</y><z>0.3</z></translation>
          </transformation>
          <diameter>0.5</diameter>
          <noseLength>0.9</noseLength>
          <barrelLength>1.1</barrelLength>
          <tailLength>1.3</tailLength>
        </fuelPod>
        <fuelPod uID="centre_pod" symmetry="none">
          <name>Centre pod</name>
          <parentUID>wing</parentUID>
          <transformation>
            <rotation><y>-2</y></rotation>
            <translation><x>-0.9</x><y>0</y><z>-0.42</z></translation>
          </transformation>
          <diameter>0.7</diameter>
          <noseLength>1.2</noseLength>
          <barrelLength>1.4</barrelLength>
          <tailLength>1.6</tailLength>
        </fuelPod>
      </fuelPods>
    </tool>
  </toolspecific>
</cpacs>
