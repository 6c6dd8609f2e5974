<a xmlns:p='u' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><l a='2' b='x' p:c='1 0'><n>1.5</n><n xsi:nil='true'/><t> a  b</t><p:c>x</p:c></l></a>
