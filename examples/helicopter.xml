<?xml version="1.0" encoding="UTF-8"?>
<cpacs>
  <header>
    <name>Helicopter</name>
    <description>A light helicopter with a four-blade main rotor.</description>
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
    <rotorcraft>
      <model uID="helicopter">
        <name>Helicopter</name>
        <fuselages>
          <fuselage uID="fuselage">
            <name>fuselage</name>
            <transformation/>
            <sections>
              <section uID="fuselage_section_0">
                <name>0</name>
                <transformation><scaling><x>1</x><y>0</y><z>0</z></scaling><translation><x>0</x><y>0</y><z>-0.35</z></translation></transformation>
                <elements>
                  <element uID="fuselage_0"><name>0</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_1">
                <name>1</name>
                <transformation><scaling><x>1</x><y>0.3</y><z>0.24</z></scaling><translation><x>0.12</x><y>0</y><z>-0.33</z></translation></transformation>
                <elements>
                  <element uID="fuselage_1"><name>1</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_2">
                <name>2</name>
                <transformation><scaling><x>1</x><y>0.6</y><z>0.5</z></scaling><translation><x>0.55</x><y>0</y><z>-0.24</z></translation></transformation>
                <elements>
                  <element uID="fuselage_2"><name>2</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_3">
                <name>3</name>
                <transformation><scaling><x>1</x><y>0.8</y><z>0.8</z></scaling><translation><x>1.3</x><y>0</y><z>-0.03</z></translation></transformation>
                <elements>
                  <element uID="fuselage_3"><name>3</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_4">
                <name>4</name>
                <transformation><scaling><x>1</x><y>0.87</y><z>0.95</z></scaling><translation><x>2.3</x><y>0</y><z>0.08</z></translation></transformation>
                <elements>
                  <element uID="fuselage_4"><name>4</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_5">
                <name>5</name>
                <transformation><scaling><x>1</x><y>0.84</y><z>0.95</z></scaling><translation><x>3.4</x><y>0</y><z>0.12</z></translation></transformation>
                <elements>
                  <element uID="fuselage_5"><name>5</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_6">
                <name>6</name>
                <transformation><scaling><x>1</x><y>0.62</y><z>0.7</z></scaling><translation><x>4.4</x><y>0</y><z>0.3</z></translation></transformation>
                <elements>
                  <element uID="fuselage_6"><name>6</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_7">
                <name>7</name>
                <transformation><scaling><x>1</x><y>0.33</y><z>0.38</z></scaling><translation><x>5.3</x><y>0</y><z>0.52</z></translation></transformation>
                <elements>
                  <element uID="fuselage_7"><name>7</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_8">
                <name>8</name>
                <transformation><scaling><x>1</x><y>0.23</y><z>0.27</z></scaling><translation><x>6.4</x><y>0</y><z>0.6</z></translation></transformation>
                <elements>
                  <element uID="fuselage_8"><name>8</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_9">
                <name>9</name>
                <transformation><scaling><x>1</x><y>0.17</y><z>0.2</z></scaling><translation><x>8</x><y>0</y><z>0.65</z></translation></transformation>
                <elements>
                  <element uID="fuselage_9"><name>9</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="fuselage_section_10">
                <name>10</name>
                <transformation><scaling><x>1</x><y>0.11</y><z>0.14</z></scaling><translation><x>9.7</x><y>0</y><z>0.7</z></translation></transformation>
                <elements>
                  <element uID="fuselage_10"><name>10</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="fuselage_segment_1">
                <name>1</name>
                <fromElementUID>fuselage_0</fromElementUID><toElementUID>fuselage_1</toElementUID>
              </segment>
              <segment uID="fuselage_segment_2">
                <name>2</name>
                <fromElementUID>fuselage_1</fromElementUID><toElementUID>fuselage_2</toElementUID>
              </segment>
              <segment uID="fuselage_segment_3">
                <name>3</name>
                <fromElementUID>fuselage_2</fromElementUID><toElementUID>fuselage_3</toElementUID>
              </segment>
              <segment uID="fuselage_segment_4">
                <name>4</name>
                <fromElementUID>fuselage_3</fromElementUID><toElementUID>fuselage_4</toElementUID>
              </segment>
              <segment uID="fuselage_segment_5">
                <name>5</name>
                <fromElementUID>fuselage_4</fromElementUID><toElementUID>fuselage_5</toElementUID>
              </segment>
              <segment uID="fuselage_segment_6">
                <name>6</name>
                <fromElementUID>fuselage_5</fromElementUID><toElementUID>fuselage_6</toElementUID>
              </segment>
              <segment uID="fuselage_segment_7">
                <name>7</name>
                <fromElementUID>fuselage_6</fromElementUID><toElementUID>fuselage_7</toElementUID>
              </segment>
              <segment uID="fuselage_segment_8">
                <name>8</name>
                <fromElementUID>fuselage_7</fromElementUID><toElementUID>fuselage_8</toElementUID>
              </segment>
              <segment uID="fuselage_segment_9">
                <name>9</name>
                <fromElementUID>fuselage_8</fromElementUID><toElementUID>fuselage_9</toElementUID>
              </segment>
              <segment uID="fuselage_segment_10">
                <name>10</name>
                <fromElementUID>fuselage_9</fromElementUID><toElementUID>fuselage_10</toElementUID>
              </segment>
            </segments>
          </fuselage>
          <fuselage uID="engine_cowling">
            <name>engine cowling</name>
            <parentUID>fuselage</parentUID>
            <transformation/>
            <sections>
              <section uID="engine_cowling_section_0">
                <name>0</name>
                <transformation><scaling><x>1</x><y>0</y><z>0</z></scaling><translation><x>1.7</x><y>0</y><z>0.85</z></translation></transformation>
                <elements>
                  <element uID="engine_cowling_0"><name>0</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="engine_cowling_section_1">
                <name>1</name>
                <transformation><scaling><x>1</x><y>0.3</y><z>0.22</z></scaling><translation><x>1.9</x><y>0</y><z>0.9</z></translation></transformation>
                <elements>
                  <element uID="engine_cowling_1"><name>1</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="engine_cowling_section_2">
                <name>2</name>
                <transformation><scaling><x>1</x><y>0.5</y><z>0.42</z></scaling><translation><x>2.7</x><y>0</y><z>0.95</z></translation></transformation>
                <elements>
                  <element uID="engine_cowling_2"><name>2</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="engine_cowling_section_3">
                <name>3</name>
                <transformation><scaling><x>1</x><y>0.46</y><z>0.42</z></scaling><translation><x>3.8</x><y>0</y><z>0.93</z></translation></transformation>
                <elements>
                  <element uID="engine_cowling_3"><name>3</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="engine_cowling_section_4">
                <name>4</name>
                <transformation><scaling><x>1</x><y>0.16</y><z>0.15</z></scaling><translation><x>4.9</x><y>0</y><z>0.98</z></translation></transformation>
                <elements>
                  <element uID="engine_cowling_4"><name>4</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="engine_cowling_segment_1">
                <name>1</name>
                <fromElementUID>engine_cowling_0</fromElementUID><toElementUID>engine_cowling_1</toElementUID>
              </segment>
              <segment uID="engine_cowling_segment_2">
                <name>2</name>
                <fromElementUID>engine_cowling_1</fromElementUID><toElementUID>engine_cowling_2</toElementUID>
              </segment>
              <segment uID="engine_cowling_segment_3">
                <name>3</name>
                <fromElementUID>engine_cowling_2</fromElementUID><toElementUID>engine_cowling_3</toElementUID>
              </segment>
              <segment uID="engine_cowling_segment_4">
                <name>4</name>
                <fromElementUID>engine_cowling_3</fromElementUID><toElementUID>engine_cowling_4</toElementUID>
              </segment>
            </segments>
          </fuselage>
          <fuselage uID="mast">
            <name>mast</name>
            <parentUID>fuselage</parentUID>
            <transformation><rotation><x>0</x><y>-90</y><z>0</z></rotation><translation><x>2.95</x><y>0</y><z>1.15</z></translation></transformation>
            <sections>
              <section uID="mast_section_0">
                <name>0</name>
                <transformation><scaling><x>1</x><y>0.1</y><z>0.1</z></scaling><translation><x>0</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="mast_0"><name>0</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="mast_section_1">
                <name>1</name>
                <transformation><scaling><x>1</x><y>0.1</y><z>0.1</z></scaling><translation><x>0.45</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="mast_1"><name>1</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="mast_section_2">
                <name>2</name>
                <transformation><scaling><x>1</x><y>0.2</y><z>0.2</z></scaling><translation><x>0.62</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="mast_2"><name>2</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
              <section uID="mast_section_3">
                <name>3</name>
                <transformation><scaling><x>1</x><y>0.12</y><z>0.12</z></scaling><translation><x>0.74</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="mast_3"><name>3</name><profileUID>round</profileUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="mast_segment_1">
                <name>1</name>
                <fromElementUID>mast_0</fromElementUID><toElementUID>mast_1</toElementUID>
              </segment>
              <segment uID="mast_segment_2">
                <name>2</name>
                <fromElementUID>mast_1</fromElementUID><toElementUID>mast_2</toElementUID>
              </segment>
              <segment uID="mast_segment_3">
                <name>3</name>
                <fromElementUID>mast_2</fromElementUID><toElementUID>mast_3</toElementUID>
              </segment>
            </segments>
          </fuselage>
        </fuselages>
        <wings>
          <wing uID="stabiliser" symmetry="x-z-plane">
            <name>stabiliser</name>
            <parentUID>fuselage</parentUID>
            <transformation><translation><x>7.3</x><y>0</y><z>0.63</z></translation></transformation>
            <sections>
              <section uID="stabiliser_section_0">
                <name>0</name>
                <transformation><scaling><x>0.55</x><y>0.55</y><z>0.55</z></scaling><translation><x>0</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="stabiliser_0"><name>0</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="stabiliser_section_1">
                <name>1</name>
                <transformation><scaling><x>0.42</x><y>0.42</y><z>0.42</z></scaling><translation><x>0.1</x><y>1.3</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="stabiliser_1"><name>1</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="stabiliser_segment_1">
                <name>1</name>
                <fromElementUID>stabiliser_0</fromElementUID><toElementUID>stabiliser_1</toElementUID>
              </segment>
            </segments>
          </wing>
          <wing uID="fin">
            <name>fin</name>
            <parentUID>fuselage</parentUID>
            <transformation><rotation><x>90</x><y>0</y><z>0</z></rotation><translation><x>8.75</x><y>0</y><z>0.68</z></translation></transformation>
            <sections>
              <section uID="fin_section_0">
                <name>0</name>
                <transformation><scaling><x>0.4</x><y>0.4</y><z>0.4</z></scaling><translation><x>0.45</x><y>-0.7</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="fin_0"><name>0</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="fin_section_1">
                <name>1</name>
                <transformation><scaling><x>0.8</x><y>0.8</y><z>0.8</z></scaling><translation><x>0</x><y>0</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="fin_1"><name>1</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="fin_section_2">
                <name>2</name>
                <transformation><scaling><x>0.45</x><y>0.45</y><z>0.45</z></scaling><translation><x>0.85</x><y>1.25</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="fin_2"><name>2</name><airfoilUID>tail_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="fin_segment_1">
                <name>1</name>
                <fromElementUID>fin_0</fromElementUID><toElementUID>fin_1</toElementUID>
              </segment>
              <segment uID="fin_segment_2">
                <name>2</name>
                <fromElementUID>fin_1</fromElementUID><toElementUID>fin_2</toElementUID>
              </segment>
            </segments>
          </wing>
        </wings>
        <rotors>
          <rotor uID="main_rotor">
            <name>main rotor</name>
            <parentUID>fuselage</parentUID>
            <type>mainRotor</type>
            <nominalRotationsPerMinute>390</nominalRotationsPerMinute>
            <transformation><rotation><x>0</x><y>0</y><z>25</z></rotation><translation><x>2.95</x><y>0</y><z>1.77</z></translation></transformation>
            <rotorHub uID="main_rotor_hub">
              <name>main rotor hub</name>
              <rotorBladeAttachments>
                <rotorBladeAttachment uID="main_rotor_attachment">
                  <name>main rotor attachment</name>
                  <numberOfBlades>4</numberOfBlades>
                  <hinges>
                    <hinge uID="main_flap_hinge">
                      <name>main flap hinge</name>
                      <transformation><translation><x>0.15</x><y>0</y><z>0</z></translation></transformation>
                      <type>flap</type>
                      <neutralPosition>3</neutralPosition>
                    </hinge>
                    <hinge uID="main_pitch_hinge">
                      <name>main pitch hinge</name>
                      <transformation><translation><x>0.15</x><y>0</y><z>0</z></translation></transformation>
                      <type>pitch</type>
                      <neutralPosition>4</neutralPosition>
                    </hinge>
                  </hinges>
                  <rotorBladeUID>main_blade</rotorBladeUID>
                </rotorBladeAttachment>
              </rotorBladeAttachments>
            </rotorHub>
          </rotor>
          <rotor uID="tail_rotor">
            <name>tail rotor</name>
            <parentUID>fuselage</parentUID>
            <type>tailRotor</type>
            <nominalRotationsPerMinute>2100</nominalRotationsPerMinute>
            <transformation><rotation><x>90</x><y>0</y><z>30</z></rotation><translation><x>9.65</x><y>-0.2</y><z>1.55</z></translation></transformation>
            <rotorHub uID="tail_rotor_hub">
              <name>tail rotor hub</name>
              <rotorBladeAttachments>
                <rotorBladeAttachment uID="tail_rotor_attachment">
                  <name>tail rotor attachment</name>
                  <numberOfBlades>3</numberOfBlades>
                  <hinges>
                    <hinge uID="tail_pitch_hinge">
                      <name>tail pitch hinge</name>
                      <transformation><translation><x>0.08</x><y>0</y><z>0</z></translation></transformation>
                      <type>pitch</type>
                      <neutralPosition>6</neutralPosition>
                    </hinge>
                  </hinges>
                  <rotorBladeUID>tail_blade</rotorBladeUID>
                </rotorBladeAttachment>
              </rotorBladeAttachments>
            </rotorHub>
          </rotor>
        </rotors>
        <rotorBlades>
          <rotorBlade uID="main_blade">
            <name>main blade</name>
            <transformation><rotation><x>0</x><y>0</y><z>-90</z></rotation></transformation>
            <sections>
              <section uID="main_blade_section_0">
                <name>0</name>
                <transformation><scaling><x>0.14</x><y>0.14</y><z>0.14</z></scaling><rotation><x>0</x><y>9</y><z>0</z></rotation><translation><x>-0.035</x><y>0.15</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="main_blade_0"><name>0</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="main_blade_section_1">
                <name>1</name>
                <transformation><scaling><x>0.3</x><y>0.3</y><z>0.3</z></scaling><rotation><x>0</x><y>8</y><z>0</z></rotation><translation><x>-0.075</x><y>1</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="main_blade_1"><name>1</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="main_blade_section_2">
                <name>2</name>
                <transformation><scaling><x>0.3</x><y>0.3</y><z>0.3</z></scaling><rotation><x>0</x><y>0.5</y><z>0</z></rotation><translation><x>-0.075</x><y>4.9</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="main_blade_2"><name>2</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="main_blade_section_3">
                <name>3</name>
                <transformation><scaling><x>0.14</x><y>0.14</y><z>0.14</z></scaling><rotation><x>0</x><y>0</y><z>0</z></rotation><translation><x>0.085</x><y>5.3</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="main_blade_3"><name>3</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="main_blade_segment_1">
                <name>1</name>
                <fromElementUID>main_blade_0</fromElementUID><toElementUID>main_blade_1</toElementUID>
              </segment>
              <segment uID="main_blade_segment_2">
                <name>2</name>
                <fromElementUID>main_blade_1</fromElementUID><toElementUID>main_blade_2</toElementUID>
              </segment>
              <segment uID="main_blade_segment_3">
                <name>3</name>
                <fromElementUID>main_blade_2</fromElementUID><toElementUID>main_blade_3</toElementUID>
              </segment>
            </segments>
          </rotorBlade>
          <rotorBlade uID="tail_blade">
            <name>tail blade</name>
            <transformation><rotation><x>0</x><y>0</y><z>-90</z></rotation></transformation>
            <sections>
              <section uID="tail_blade_section_0">
                <name>0</name>
                <transformation><scaling><x>0.15</x><y>0.15</y><z>0.15</z></scaling><rotation><x>0</x><y>10</y><z>0</z></rotation><translation><x>-0.0375</x><y>0.08</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="tail_blade_0"><name>0</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
              <section uID="tail_blade_section_1">
                <name>1</name>
                <transformation><scaling><x>0.15</x><y>0.15</y><z>0.15</z></scaling><rotation><x>0</x><y>4</y><z>0</z></rotation><translation><x>-0.0375</x><y>0.92</y><z>0</z></translation></transformation>
                <elements>
                  <element uID="tail_blade_1"><name>1</name><airfoilUID>blade_airfoil</airfoilUID><transformation/></element>
                </elements>
              </section>
            </sections>
            <segments>
              <segment uID="tail_blade_segment_1">
                <name>1</name>
                <fromElementUID>tail_blade_0</fromElementUID><toElementUID>tail_blade_1</toElementUID>
              </segment>
            </segments>
          </rotorBlade>
        </rotorBlades>
      </model>
    </rotorcraft>
    <profiles>
      <fuselageProfiles>
        <fuselageProfile uID="round">
          <name>round</name>
          <pointList>
            <x>0;0;0;0;0;0;0;0;0</x>
            <y>0;0.75;1;0.72;0;-0.72;-1;-0.75;0</y>
            <z>-1;-0.75;0;0.72;1;0.72;0;-0.75;-1</z>
          </pointList>
        </fuselageProfile>
      </fuselageProfiles>
      <wingAirfoils>
        <wingAirfoil uID="tail_airfoil">
          <name>tail airfoil</name>
          <cst2D>
            <psi>0;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.17;0.15;0.14</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.17;0.15;0.14</lowerB>
          </cst2D>
        </wingAirfoil>
      </wingAirfoils>
      <rotorAirfoils>
        <rotorAirfoil uID="blade_airfoil">
          <name>blade airfoil</name>
          <cst2D>
            <psi>0;1</psi>
            <upperN1>0.5</upperN1><upperN2>1</upperN2><upperB>0.2;0.18;0.13</upperB>
            <lowerN1>0.5</lowerN1><lowerN2>1</lowerN2><lowerB>0.13;0.12;0.13</lowerB>
          </cst2D>
        </rotorAirfoil>
      </rotorAirfoils>
    </profiles>
  </vehicles>
</cpacs>
