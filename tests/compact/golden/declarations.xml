<r xmlns="urn:r" xmlns:s="urn:s" xmlns:t="urn:t" k="s:x"><a>t:y s:z</a><a>t:y s:z</a><a>name</a><a/></r>
