<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" styleCategories="AllStyleCategories" minScale="100000000" hasScaleBasedVisibilityFlag="0" maxScale="0">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <elevation zscale="1" zoffset="0"/>
  <renderer min="-4" max="4" pointSize="3" pointSizeMapUnitScale="3x:0,0,0,0,0,0" pointSymbol="0" maximumScreenError="0.01" attribute="Z" maximumScreenErrorUnit="MM" pointSizeUnit="MM" type="ramp">
    <colorrampshader labelPrecision="6" minimumValue="-4" maximumValue="4" colorRampType="DISCRETE" clip="0" classificationMode="1">
      <colorramp name="[source]" type="gradient">
        <Option type="Map">
          <Option name="color1" type="QString" value="178,24,43,255"/>
          <Option name="color2" type="QString" value="33,102,172,255"/>
          <Option name="discrete" type="QString" value="0"/>
          <Option name="rampType" type="QString" value="gradient"/>
          <Option name="stops" type="QString" value="0.5;178,24,43,255:0.5;255,255,255,255"/>
        </Option>
        <prop k="color1" v="178,24,43,255"/>
        <prop k="color2" v="33,102,172,255"/>
        <prop k="discrete" v="0"/>
        <prop k="rampType" v="gradient"/>
        <prop k="stops" v="0.5;178,24,43,255:0.5;255,255,255,255"/>
      </colorramp>
      <item color="#b2182b" label="−4 to −1" alpha="255" value="-9.9999999999998e-301"/>
      <item color="#ffffff" label="0" alpha="255" value="0"/>
      <item color="#2166ac" label="1 to 4" alpha="255" value="inf"/>
      <rampLegendSettings maximumLabel="4" direction="0" suffix="" minimumLabel="−4" useContinuousLegend="1" orientation="2" prefix="">
        <numericFormat id="basic">
          <Option type="Map">
            <Option name="decimal_separator" type="QChar" value=""/>
            <Option name="decimals" type="int" value="6"/>
            <Option name="rounding_type" type="int" value="0"/>
            <Option name="show_plus" type="bool" value="false"/>
            <Option name="show_thousand_separator" type="bool" value="true"/>
            <Option name="show_trailing_zeros" type="bool" value="false"/>
            <Option name="thousand_separator" type="QChar" value=""/>
          </Option>
        </numericFormat>
      </rampLegendSettings>
    </colorrampshader>
  </renderer>
  <customproperties>
    <Option type="Map">
      <Option name="midtone/Z" type="QString" value="{&quot;midtone&quot;:1,&quot;options&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;equal&quot;,&quot;classes&quot;:2},&quot;scale&quot;:{&quot;midtone&quot;:1,&quot;recipe&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;equal&quot;,&quot;classes&quot;:2},&quot;center&quot;:0,&quot;breaks&quot;:[-4,0,0,4],&quot;colors&quot;:[&quot;#b2182b&quot;,&quot;#ffffff&quot;,&quot;#2166ac&quot;],&quot;labels&quot;:[&quot;−4 to −1&quot;,&quot;0&quot;,&quot;1 to 4&quot;],&quot;counts&quot;:[1,1,1]},&quot;fitted-to&quot;:&quot;3ecbb979adec5779&quot;,&quot;data-title&quot;:true,&quot;value&quot;:&quot;Z&quot;,&quot;stock&quot;:{&quot;hash&quot;:&quot;26a44d43de595a80&quot;,&quot;limits&quot;:[-9.9999999999998e-301,0,&quot;inf&quot;]}}"/>
    </Option>
  </customproperties>
  <blendMode>0</blendMode>
  <layerOpacity>1</layerOpacity>
</qgis>
