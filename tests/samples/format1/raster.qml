<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" styleCategories="Symbology">
  <pipe-data-defined-properties>
    <Option type="Map">
      <Option name="name" value="" type="QString"/>
      <Option name="properties"/>
      <Option name="type" value="collection" type="QString"/>
    </Option>
  </pipe-data-defined-properties>
  <pipe>
    <provider>
      <resampling maxOversampling="2" zoomedOutResamplingMethod="nearestNeighbour" enabled="false" zoomedInResamplingMethod="nearestNeighbour"/>
    </provider>
    <rasterrenderer midtone="{&quot;midtone&quot;:1,&quot;options&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;round&quot;,&quot;classes&quot;:2},&quot;scale&quot;:{&quot;midtone&quot;:1,&quot;recipe&quot;:{&quot;center&quot;:0,&quot;method&quot;:&quot;round&quot;,&quot;classes&quot;:2},&quot;center&quot;:0,&quot;breaks&quot;:[-5,0,0,5],&quot;colors&quot;:[&quot;#b2182b&quot;,&quot;#ffffff&quot;,&quot;#2166ac&quot;],&quot;labels&quot;:[&quot;−5 to 0&quot;,&quot;0&quot;,&quot;0 to 5&quot;],&quot;counts&quot;:[1,1,1]}}" opacity="1" classificationMin="-5" band="1" alphaBand="-1" nodataColor="" type="singlebandpseudocolor" classificationMax="5">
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
        <colorrampshader labelPrecision="6" colorRampType="DISCRETE" clip="0" classificationMode="1" minimumValue="-5" maximumValue="5">
          <colorramp name="[source]" type="gradient">
            <Option type="Map">
              <Option name="color1" value="178,24,43,255" type="QString"/>
              <Option name="color2" value="33,102,172,255" type="QString"/>
              <Option name="discrete" value="0" type="QString"/>
              <Option name="rampType" value="gradient" type="QString"/>
              <Option name="stops" value="0.5;178,24,43,255:0.5;255,255,255,255" type="QString"/>
            </Option>
            <prop k="color1" v="178,24,43,255"/>
            <prop k="color2" v="33,102,172,255"/>
            <prop k="discrete" v="0"/>
            <prop k="rampType" v="gradient"/>
            <prop k="stops" v="0.5;178,24,43,255:0.5;255,255,255,255"/>
          </colorramp>
          <item color="#b2182b" alpha="255" value="-1e-300" label="−5 to 0"/>
          <item color="#ffffff" alpha="255" value="0" label="0"/>
          <item color="#2166ac" alpha="255" value="inf" label="0 to 5"/>
          <rampLegendSettings prefix="" maximumLabel="" useContinuousLegend="1" minimumLabel="" direction="0" suffix="" orientation="2">
            <numericFormat id="basic">
              <Option type="Map">
                <Option name="decimal_separator" value="" type="QChar"/>
                <Option name="decimals" value="6" type="int"/>
                <Option name="rounding_type" value="0" type="int"/>
                <Option name="show_plus" value="false" type="bool"/>
                <Option name="show_thousand_separator" value="true" type="bool"/>
                <Option name="show_trailing_zeros" value="false" type="bool"/>
                <Option name="thousand_separator" value="" type="QChar"/>
              </Option>
            </numericFormat>
          </rampLegendSettings>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
    <brightnesscontrast contrast="0" gamma="1" brightness="0"/>
    <huesaturation colorizeRed="255" invertColors="0" colorizeStrength="100" colorizeOn="0" saturation="0" grayscaleMode="0" colorizeGreen="128" colorizeBlue="128"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
