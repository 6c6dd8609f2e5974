<!DOCTYPE a [<!ENTITY e '<b/>'><!ATTLIST o a CDATA '1'>]><a><m>x<m> <b/></m>&e;</m><o><z/><b>1<z/></b><c>a<z/>b</c><o/></o></a>
