<manual>
  <section id="intro"><title>The toaster</title><p>Read <see to="crumbs"/> first.</p></section>
  <section id="crumbs"><title>Crumbs</title><p>Back to <see to="intro"/>.</p></section>
</manual>
