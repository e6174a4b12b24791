<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hodos+json">
    <comment>Hodos design</comment>
    <sub-class-of type="application/json"/>
    <icon name="hodos"/>
    <glob pattern="*.hodos"/>
    <magic priority="60">
      <match type="string" offset="1:16" value="&quot;format&quot;: &quot;hodos&quot;"/>
    </magic>
  </mime-type>
</mime-info>
