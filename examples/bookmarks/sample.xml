<?xml version="1.0" encoding="UTF-8"?>
<bookmarks xmlns="urn:example:bookmarks" owner="the library">
  <folder id="standards" name="Standards">
    <link href="https://www.w3.org/TR/xml/">XML 1.0</link>
    <link href="https://www.w3.org/TR/xhtml1/#prohibitions">What &lt;a> &amp; &lt;pre> cannot hold</link>
  </folder>
  <folder id="later" name="To read"/>
</bookmarks>
