<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!DOCTYPE a PUBLIC "p" "s" [<!ELEMENT a (b,(c|d)*)><!NOTATION n SYSTEM "n"><?p ]>?>
<!ENTITY % p '<!ENTITY f "é">'>%p;<!ENTITY e '<b a="&f;">&#38;lt;</b>'><!-- c -->
<!ATTLIST b c (x|y) 'x' xmlns CDATA #FIXED '&f;'>]>
<a xmlns:p="u">&e;<p:b p:c='&#x41;'>]]<![CDATA[<]]></p:b><?q r?><!-- d --></a>
