@import org.midwatch.app.internal.records.Alert
@import org.midwatch.app.internal.records.Reading
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.summary.HistorySummary
@import org.midwatch.app.internal.store.ReadingTable
@param HistorySummary summary
@param int most
<table class="sites">
<tr><th>Site</th><th>${summary.metric()}</th><th>Baseline</th><th></th></tr>
@for(ReadingTable.Gap gap : summary.gaps().values().stream().limit(most).toList())
<tr>
<td><a href="${summary.link(gap)}">${summary.place(gap.site())}</a></td>
<td class="number"><a class="tag failed" href="/runs/${gap.run()}">no result</a></td>
<td></td>
<td>@template.dashboard.faultTags(faults = summary.faultsOf(gap.site()))</td>
</tr>
@endfor
@for(Reading reading : summary.notable(Math.max(0, most - summary.gaps().size())))
!{Alert alert = summary.alertOn(reading).orElse(null);}
<tr>
<td><a href="${summary.link(reading)}">${summary.place(reading)}</a></td>
@template.dashboard.reading(reading = reading)
<td>
@template.dashboard.faultTags(faults = summary.faultsOf(reading.site()))
@if(alert != null)
<a class="tag ${alert.kind() == Alert.Kind.DEVICE ? "" : alert.state()}" href="/alerts/${alert.id()}">${alert.kind().label()}</a>
@elseif(reading.isOdd())
<span class="tag odd">odd</span>
@endif
@if(reading.time().isBefore(summary.run().started()))
<span class="muted">${NumberText.time(reading.time())}</span>
@endif
</td>
</tr>
@endfor
</table>
