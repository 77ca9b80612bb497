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
        <description>Fuselage, wing, tailplane and fin</description>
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
