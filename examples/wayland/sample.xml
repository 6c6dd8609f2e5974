<?xml version="1.0" encoding="UTF-8"?>
<protocol name="doorbell">
  <interface name="ex_doorbell" version="2">
    <description summary="a bell at the door">Rings, and says when someone answers.</description>
    <request name="destroy" type="destructor"/>
    <request name="ring" since="2">
      <arg name="tone" type="uint"/>
    </request>
    <event name="answered">
      <arg name="seat" type="object" interface="wl_seat" allow-null="true"/>
    </event>
    <enum name="tone">
      <entry name="ding" value="0"/>
      <entry name="dong" value="1"/>
    </enum>
  </interface>
</protocol>
