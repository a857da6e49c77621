@import org.midwatch.app.internal.plot.Drawing
@import org.midwatch.app.internal.records.Reading
@import org.midwatch.app.internal.records.VendorFigures
@import org.midwatch.app.internal.summary.DeviceTable
@import org.midwatch.app.internal.summary.FixList
@import org.midwatch.app.internal.summary.MeasuredDevice
@import org.midwatch.app.internal.summary.SiteMeasurement
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.PageModels
@import java.util.List
@param PageModels.QubitPage view
!{MeasuredDevice device = view.morning().device();}
!{List<Integer> site = List.of(view.qubit());}
!{VendorFigures.Qubit stated = view.morning().summary().vendor().qubit(view.qubit()).orElse(null);}
@template.dashboard.frame(title = "Qubit " + view.qubit() + " of " + device.name(), stamp = device.origin().stamp(), ages = device.ages(), body = @`
<h1>${device.origin().fixedPlaces() ? "Qubit" : "Program qubit"} ${view.qubit()} of <a href="${device.link()}">${device.name()}</a></h1>
@if(view.morning().avoid().reason(site).isPresent())
<p class="diagnosis"><b>Avoid</b> ${view.morning().avoid().reason(site).get()} @template.dashboard.faultTags(faults = view.morning().summary().faultsOf(site))</p>
@endif
@for(FixList.Item item : view.morning().fixes())
@if(item.concerns(view.qubit()))
<p class="caution"><a href="${item.link()}">${item.title()}</a><br>${item.advice()}</p>
@endif
@endfor
@if(stated != null)
<p class="muted">The vendor states a readout error of ${NumberText.percent(stated.readoutError())}@if(stated.t1Micros() > 0), T1 of ${NumberText.fixed(stated.t1Micros(), 0)} µs@endif@if(stated.t2Micros() > 0), T2 of ${NumberText.fixed(stated.t2Micros(), 0)} µs@endif.</p>
@endif
@if(view.sheets().isEmpty())
<p class="muted">No experiment has a current result for this qubit by itself.</p>
@endif
@for(PageModels.Sheet sheet : view.sheets())
<h2>${sheet.experiment().name()} <small>measured <a href="/runs/${sheet.found().headline().run()}">${sheet.found().age().text()}</a></small></h2>
<div class="scroll"><table>
<tr><th>Figure</th><th>Value</th><th>Usually</th><th>Metric</th></tr>
@for(Reading reading : sheet.found().figures())
<tr>
<td>${reading.title()} @if(reading.isOdd())<span class="tag odd">odd</span>@endif</td>
@template.dashboard.reading(reading = reading)
<td class="code"><a href="${sheet.experiment().history().link(reading)}">${reading.observation().metric()}</a></td>
</tr>
@endfor
</table></div>
@if(sheet.found().agreement().filter(agreement -> agreement != SiteMeasurement.Agreement.AGREES).isPresent())
<p>≠ The vendor's calibration implies ${NumberText.percent(sheet.found().vendor().getAsDouble())} for the first figure.</p>
@endif
@for(Drawing plot : sheet.plots())
@template.drawing(drawing = plot)
@endfor
@endfor
@for(DeviceTable table : view.tables())
<h2>${table.title()} <small>with qubit ${view.qubit()}</small></h2>
@template.dashboard.deviceTable(table = table, address = device.link(), sort = "")
@endfor
@if(!view.alerts().isEmpty())
<h2>Its latest alerts</h2>
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(10).toList())
@endif
`)
