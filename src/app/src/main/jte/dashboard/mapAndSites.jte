@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.PageModels
@param PageModels.MappedHistory mapped
@param int most
<div class="beside">
@if(mapped.map().isPresent())
<figure>
@template.drawing(drawing = mapped.map().get())
<figcaption><p>A blue ring marks a site with an alert of its own, a diagnosis, an odd night or no result.</p></figcaption>
</figure>
@endif
@template.dashboard.siteTable(summary = mapped.summary(), most = most)
</div>
