<shapes xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    kind="c" on="false" sizes="300 auto" p:extra="x">
  <fixed/><fixed/><pair>1</pair><pair>2</pair><some>3</some><few>4</few><few>5</few>
  <maybe>6</maybe><maybe xsi:nil="true"/><mark/><mark/><mark/>
  <group d="7"><c>8</c><a>9</a><c>10</c></group>
  <mixed>a<em>b</em><br/>c</mixed>
  <view><x>11</x></view>
  <p:any>d<e p:extra="y">f</e></p:any><p:any/>
  <left/><right/>
  <shapes size="6" kind="a" sizes="">
    <fixed/><fixed/><pair>1</pair><pair>2</pair><some>3</some><few>4</few>
    <group><b/><a>0</a></group><mixed/><view><x>0</x></view>
  </shapes>
</shapes>
