@import org.midwatch.app.internal.summary.DeviceTable
@import org.midwatch.app.internal.summary.ExperimentSummary
@import org.midwatch.app.internal.summary.MeasuredDevice
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.PageModels
@param PageModels.DevicePage view
!{MeasuredDevice device = view.morning().device();}
@template.dashboard.frame(title = device.name(), stamp = device.origin().stamp(), ages = device.ages(), reloads = true, body = @`
<h1>${device.name()}</h1>
@template.dashboard.morning(morning = view.morning())
<h2>The device</h2>
<div class="beside">
@if(view.map().isPresent())
<figure>
@template.drawing(drawing = view.map().get())
<figcaption><p>A blue ring marks a qubit to avoid, or the ends of such a pair. A click leads to its page.</p></figcaption>
</figure>
@endif
<div>
<table>
<tr><th>Experiment</th><th>Nights</th><th>Latest report</th></tr>
@for(MeasuredDevice.Experiment experiment : device.current())
<tr><td><a href="/histories/${experiment.history().id()}">${experiment.name()}</a> <span class="muted">${experiment.history().subject()}</span></td><td>${experiment.history().nights()}</td><td><a href="/runs/${experiment.run().id()}">${experiment.age().text()}</a></td></tr>
@endfor
@for(MeasuredDevice.Experiment experiment : device.older())
<tr class="muted"><td><a href="/histories/${experiment.history().id()}">${experiment.name()}</a> no longer shown here</td><td>${experiment.history().nights()}</td><td>${experiment.age().text()}</td></tr>
@endfor
</table>
@for(ExperimentSummary experiment : view.morning().summary().experiments())
@if(experiment.factorOverVendor().isPresent())
<p>${experiment.name()}: the median site has ${NumberText.fixed(experiment.factorOverVendor().getAsDouble(), 2)} times the vendor's error.</p>
@endif
@endfor
<p>@for(DeviceTable table : view.tables())<a href="#${table.id()}">${table.title()}</a> · @endfor<a href="${device.link()}/table.csv">Download as CSV</a></p>
</div>
</div>
@for(DeviceTable table : view.tables())
<h2 id="${table.id()}">${table.title()} <small>${NumberText.count(table.rows().size(), "row")}; a heading sorts them</small></h2>
@if(table.columns().stream().anyMatch(column -> column.key().endsWith(".vendor")))
<p class="muted">≠ marks where our figure and the vendor's differ by over a factor of 2 and three error bars: red if ours is worse. The vendor's counts no harm that a measurement does to the state.</p>
@endif
@template.dashboard.deviceTable(table = table, address = device.link(), sort = view.sort())
@endfor
`)
