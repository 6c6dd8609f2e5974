<leaves xmlns:q="urn:q">
  <bool>true</bool><bool>false</bool><bool>1</bool>
  <i8>-128</i8><i8>-1</i8><i8>0</i8><i8>127</i8>
  <u8>0</u8><u8>128</u8><u8>255</u8>
  <i16>-32768</i16><i16>-1</i16><i16>0</i16><i16>32767</i16>
  <u16>0</u16><u16>128</u16><u16>65535</u16>
  <i32>-2147483648</i32><i32>-1</i32><i32>0</i32><i32>2147483647</i32>
  <u32>0</u32><u32>128</u32><u32>4294967295</u32>
  <i64>-9223372036854775808</i64><i64>-1</i64><i64>0</i64><i64>9223372036854775807</i64>
  <u64>0</u64><u64>128</u64><u64>18446744073709551615</u64>
  <i128>-170141183460469231731687303715884105728</i128><i128>-1</i128><i128>0</i128><i128>170141183460469231731687303715884105727</i128>
  <u128>0</u128><u128>128</u128><u128>340282366920938463463374607431768211455</u128>
  <f32>0.1</f32><f32>-INF</f32>
  <f64>0.1</f64><f64>-0</f64><f64>1e300</f64>
  <decimal>10.90</decimal><decimal>-0.001</decimal><decimal>0</decimal><decimal>79228162514264337593543950335</decimal>
  <string></string><string> a &lt; é 東 😀&#13;</string>
  <token>a b</token>
  <cdata><![CDATA[<x>]]></cdata>
  <hex></hex><hex>00FF</hex>
  <base64>aGk=</base64>
  <qname>q:a</qname><qname>b</qname><qname>q:a</qname>
  <date>2030-02-03</date><date>-0044-03-15Z</date>
  <time>04:05:06.5+01:00</time>
  <dateTime>2030-02-03T04:05:06Z</dateTime>
  <duration>P1Y2M3DT4H5M6.7S</duration>
  <id>a</id>
  <ref>a</ref>
  <address>10.0.0.1</address>
  <month>12</month>
  <code>NO</code>
  <price>9.90</price>
</leaves>
