<a xmlns:p='u'><r n='12'><d>-10.90</d><t>2024-02-29T24:00:00.5+01:00</t><t>-P1Y2M3DT4H5.5S</t><t>12:00:00Z</t><b>QUI= </b><h>0aF1</h><q xmlns:x='v'>x:a b</q></r></a>
