<a xmlns:p='u'><w a='1' p:b=''><p:x>1</p:x><y>t<z a=''/></y></w></a>
