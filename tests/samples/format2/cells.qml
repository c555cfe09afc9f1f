<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis hasScaleBasedVisibilityFlag="0" styleCategories="AllStyleCategories" minScale="1e+08" version="3.22.16-Białowieża" maxScale="0">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal fetchMode="0" enabled="0" mode="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <customproperties>
    <Option type="Map">
      <Option value="Value" type="QString" name="identify/format"/>
      <Option value="{&quot;midtone&quot;:2,&quot;options&quot;:{&quot;center&quot;:0,&quot;classes&quot;:2,&quot;times&quot;:2,&quot;nodata&quot;:[0.5]},&quot;scale&quot;:{&quot;midtone&quot;:2,&quot;recipe&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;auto&quot;,&quot;classes&quot;:2,&quot;palette&quot;:&quot;RdBu_r&quot;},&quot;values&quot;:{&quot;of&quot;:&quot;cells&quot;,&quot;times&quot;:2,&quot;nodata&quot;:[0.5],&quot;fills&quot;:[-327.68],&quot;cells&quot;:[{&quot;type&quot;:&quot;int16&quot;,&quot;scale&quot;:0.01,&quot;offset&quot;:0}],&quot;units&quot;:[&quot;m&quot;],&quot;files&quot;:[&quot;92569082cca8ddf7&quot;]},&quot;chosen&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;round&quot;,&quot;classes&quot;:2,&quot;palette&quot;:&quot;RdBu_r&quot;},&quot;center&quot;:0,&quot;breaks&quot;:[-5,0,0,5],&quot;colors&quot;:[&quot;#053061&quot;,&quot;#f7f7f7&quot;,&quot;#67001f&quot;],&quot;labels&quot;:[&quot;−5 to −1&quot;,&quot;0&quot;,&quot;1 to 5&quot;],&quot;counts&quot;:[1,1,1]},&quot;fitted-to&quot;:&quot;9a31bd97fffa4a28&quot;,&quot;data-title&quot;:true,&quot;value&quot;:&quot;1&quot;,&quot;stock&quot;:{&quot;hash&quot;:&quot;9b3667269c017ffc&quot;,&quot;limits&quot;:[-327.6800079345703,-327.6799774169922,-7.006492321624085e-46,0,0.4999999850988388,0.5000000298023224,&quot;inf&quot;]}}" type="QString" name="midtone"/>
    </Option>
  </customproperties>
  <pipe-data-defined-properties>
    <Option type="Map">
      <Option value="" type="QString" name="name"/>
      <Option name="properties"/>
      <Option value="collection" type="QString" name="type"/>
    </Option>
  </pipe-data-defined-properties>
  <pipe>
    <provider>
      <resampling zoomedInResamplingMethod="nearestNeighbour" enabled="false" maxOversampling="2" zoomedOutResamplingMethod="nearestNeighbour"/>
    </provider>
    <rasterrenderer classificationMin="-2.5" alphaBand="-1" classificationMax="2.5" nodataColor="" type="singlebandpseudocolor" opacity="1" band="1" midtone="{&quot;midtone&quot;:2,&quot;options&quot;:{&quot;center&quot;:0,&quot;classes&quot;:2,&quot;times&quot;:2,&quot;nodata&quot;:[0.5]},&quot;scale&quot;:{&quot;midtone&quot;:2,&quot;recipe&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;auto&quot;,&quot;classes&quot;:2,&quot;palette&quot;:&quot;RdBu_r&quot;},&quot;values&quot;:{&quot;of&quot;:&quot;cells&quot;,&quot;times&quot;:2,&quot;nodata&quot;:[0.5],&quot;fills&quot;:[-327.68],&quot;cells&quot;:[{&quot;type&quot;:&quot;int16&quot;,&quot;scale&quot;:0.01,&quot;offset&quot;:0}],&quot;units&quot;:[&quot;m&quot;],&quot;files&quot;:[&quot;92569082cca8ddf7&quot;]},&quot;chosen&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;round&quot;,&quot;classes&quot;:2,&quot;palette&quot;:&quot;RdBu_r&quot;},&quot;center&quot;:0,&quot;breaks&quot;:[-5,0,0,5],&quot;colors&quot;:[&quot;#053061&quot;,&quot;#f7f7f7&quot;,&quot;#67001f&quot;],&quot;labels&quot;:[&quot;−5 to −1&quot;,&quot;0&quot;,&quot;1 to 5&quot;],&quot;counts&quot;:[1,1,1]},&quot;fitted-to&quot;:&quot;9a31bd97fffa4a28&quot;,&quot;data-title&quot;:true}">
      <rasterTransparency/>
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader colorRampType="DISCRETE" maximumValue="2.5" minimumValue="-2.5" clip="0" classificationMode="1" labelPrecision="6">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option value="5,48,97,255" type="QString" name="color1"/>
              <Option value="103,0,31,255" type="QString" name="color2"/>
              <Option value="0" type="QString" name="discrete"/>
              <Option value="gradient" type="QString" name="rampType"/>
              <Option value="-65.036;0,0,0,0:0.5;5,48,97,255:0.5;247,247,247,255:0.6;103,0,31,255:0.6;0,0,0,0" type="QString" name="stops"/>
            </Option>
            <prop v="5,48,97,255" k="color1"/>
            <prop v="103,0,31,255" k="color2"/>
            <prop v="0" k="discrete"/>
            <prop v="gradient" k="rampType"/>
            <prop v="-65.036;0,0,0,0:0.5;5,48,97,255:0.5;247,247,247,255:0.6;103,0,31,255:0.6;0,0,0,0" k="stops"/>
          </colorramp>
          <item color="#053061" value="-327.6800079345703" label="−5 to −1" alpha="255"/>
          <item color="#000000" value="-327.6799774169922" label="No data" alpha="0"/>
          <item color="#053061" value="-7.006492321624085e-46" label="−5 to −1" alpha="255"/>
          <item color="#f7f7f7" value="0" label="0" alpha="255"/>
          <item color="#67001f" value="0.4999999850988388" label="1 to 5" alpha="255"/>
          <item color="#000000" value="0.5000000298023224" label="No data" alpha="0"/>
          <item color="#67001f" value="inf" label="1 to 5" alpha="255"/>
          <rampLegendSettings prefix="" orientation="2" useContinuousLegend="1" direction="0" maximumLabel="5" suffix="" minimumLabel="−5">
            <numericFormat id="basic">
              <Option type="Map">
                <Option value="" type="QChar" name="decimal_separator"/>
                <Option value="6" type="int" name="decimals"/>
                <Option value="0" type="int" name="rounding_type"/>
                <Option value="false" type="bool" name="show_plus"/>
                <Option value="true" type="bool" name="show_thousand_separator"/>
                <Option value="false" type="bool" name="show_trailing_zeros"/>
                <Option value="" type="QChar" name="thousand_separator"/>
              </Option>
            </numericFormat>
          </rampLegendSettings>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
    <brightnesscontrast contrast="0" brightness="0" gamma="1"/>
    <huesaturation colorizeOn="0" colorizeRed="255" colorizeGreen="128" colorizeStrength="100" invertColors="0" colorizeBlue="128" saturation="0" grayscaleMode="0"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
