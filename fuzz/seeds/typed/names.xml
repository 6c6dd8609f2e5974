<a xmlns:p='u' q='p:x'><q>x p:y</q><q xmlns='u' q='x'>p:z</q><a/></a>
