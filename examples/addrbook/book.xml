<?xml version="1.0" encoding="UTF-8"?>
<addrbook>
  <person id="1">
    <name>Ada Lovelace</name>
    <email>ada@example.org</email>
    <tel>+44 20 7946 0018</tel>
  </person>
  <person id="2">
    <name>Charles Babbage</name>
    <email>charles@example.org</email>
    <email>engines@example.com</email>
  </person>
</addrbook>
