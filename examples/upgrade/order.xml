<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order:1" version="1.0">
  <payment>
    <cents>84000</cents>
    <account>XX00 1234 5678</account>
    <bank>
      <BIC>EXMPXX22</BIC>
    </bank>
  </payment>
</order>
