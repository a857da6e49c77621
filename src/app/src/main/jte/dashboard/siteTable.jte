@import org.midwatch.app.internal.store.Alert
@import org.midwatch.app.internal.store.Reading
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.HistorySummary
@import org.midwatch.app.internal.store.ReadingTable
@param HistorySummary panel
@param int most
<table class="sites">
<tr><th>Site</th><th>${panel.metric()}</th><th>Baseline</th><th></th></tr>
@for(ReadingTable.Gap blank : panel.blanks().values().stream().limit(most).toList())
<tr>
<td><a href="${panel.link(blank)}">${panel.place(blank.site())}</a></td>
<td class="number"><a class="tag failed" href="/runs/${blank.run()}">no result</a></td>
<td></td>
<td>@template.dashboard.faultTags(faults = panel.faultsOf(blank.site()))</td>
</tr>
@endfor
@for(Reading reading : panel.notable(Math.max(0, most - panel.blanks().size())))
!{Alert alert = panel.alertOn(reading).orElse(null);}
<tr>
<td><a href="${panel.link(reading)}">${panel.place(reading)}</a></td>
@template.dashboard.reading(reading = reading)
<td>
@template.dashboard.faultTags(faults = panel.faultsOf(reading.seen().site()))
@if(alert != null)
<a class="tag ${alert.kind() == Alert.Kind.DEVICE ? "" : alert.state()}" href="/alerts/${alert.id()}">${alert.kind().label()}</a>
@elseif(reading.isOdd())
<span class="tag odd">odd</span>
@endif
@if(reading.time().isBefore(panel.run().started()))
<span class="muted">${NumberText.time(reading.time())}</span>
@endif
</td>
</tr>
@endfor
</table>
