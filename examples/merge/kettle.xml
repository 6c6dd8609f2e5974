<manual>
  <section id="intro"><title>The kettle</title><p>Read <see to="safety"/> first.</p></section>
  <section id="safety"><title>Hot water</title><p>Back to <see to="intro"/>.</p></section>
</manual>
