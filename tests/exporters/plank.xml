<?xml version="1.0" encoding="UTF-8"?>
<!-- A rectangular wing of chord 1, from y = 1 to y = 5 in two segments, and its mirror image. -->
<cpacs>
  <header><name>Plank</name><cpacsVersion>3.5</cpacsVersion></header>
  <vehicles>
    <aircraft>
      <model uID="plank">
        <wings>
          <wing uID="wing" symmetry="x-z-plane">
            <transformation/>
            <sections>
              <section uID="root_section">
                <transformation><translation><x>0</x><y>1</y><z>0</z></translation></transformation>
                <elements><element uID="root"><airfoilUID>foil</airfoilUID><transformation/></element></elements>
              </section>
              <section uID="middle_section">
                <transformation><translation><x>0</x><y>3</y><z>0</z></translation></transformation>
                <elements><element uID="middle"><airfoilUID>foil</airfoilUID><transformation/></element></elements>
              </section>
              <section uID="tip_section">
                <transformation><translation><x>0</x><y>5</y><z>0</z></translation></transformation>
                <elements><element uID="tip"><airfoilUID>foil</airfoilUID><transformation/></element></elements>
              </section>
            </sections>
            <segments>
              <segment uID="inner"><fromElementUID>root</fromElementUID><toElementUID>middle</toElementUID></segment>
              <segment uID="outer"><fromElementUID>middle</fromElementUID><toElementUID>tip</toElementUID></segment>
            </segments>
          </wing>
        </wings>
      </model>
    </aircraft>
    <profiles>
      <wingAirfoils>
        <wingAirfoil uID="foil">
          <pointList><x>1;0.4;0.1;0;0.1;0.4;1</x><y>0;0;0;0;0;0;0</y><z>0;-0.06;-0.04;0;0.04;0.06;0</z></pointList>
        </wingAirfoil>
      </wingAirfoils>
    </profiles>
  </vehicles>
</cpacs>
