<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <atom:link href="https://harbour.example/feed.xml" rel="self" type="application/rss+xml"/>
    <title>Harbour notices</title>
    <link>https://harbour.example/</link>
    <description>Tides, works and closures</description>
    <item>
      <title>Café on the east quay reopens</title>
      <dc:creator>Harbour office</dc:creator>
      <guid isPermaLink="false">notice-41</guid>
      <link>https://harbour.example/41</link>
      <pubDate>Mon, 02 Mar 2026 08:00:00 GMT</pubDate>
    </item>
    <ttl>60</ttl>
    <item>
      <enclosure url="https://harbour.example/tides.mp3" length="48213" type="audio/mpeg"/>
      <title><![CDATA[Tides & currents]]></title>
      <description>Spring tides from &lt;b&gt;Thursday&lt;/b&gt;.</description>
    </item>
  </channel>
</rss>
