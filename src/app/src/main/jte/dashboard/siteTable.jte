@import org.midwatch.app.internal.store.Alert
@import org.midwatch.app.internal.store.Reading
@import org.midwatch.app.internal.text.Numerals
@import org.midwatch.app.internal.web.Panel
@import java.util.List
@param Panel panel
@param List<Reading> sites
<table class="sites">
<tr><th>Site</th><th>${panel.metric()}</th><th>Baseline</th><th></th></tr>
@for(Reading reading : sites)
!{Alert alert = panel.alertOn(reading).orElse(null);}
<tr>
<td><a href="${panel.link(reading)}">${panel.place(reading)}</a></td>
@template.dashboard.reading(reading = reading)
<td>
@if(alert != null)
<a class="tag ${alert.kind() == Alert.Kind.DEVICE ? "" : alert.state()}" href="/alerts/${alert.id()}">${alert.kind().label()}</a>
@elseif(reading.isOdd())
<span class="tag odd">odd</span>
@endif
@if(reading.time().isBefore(panel.run().started()))
<span class="muted">${Numerals.time(reading.time())}</span>
@endif
</td>
</tr>
@endfor
</table>
