@import java.util.List
@import org.midwatch.app.internal.records.History
@import org.midwatch.app.internal.records.Reading
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.summary.HistorySummary
@import org.midwatch.app.internal.web.PageModels
@param PageModels.Site view
!{HistorySummary summary = view.summary();}
!{String title = view.shown().observation().metric() + " on " + summary.place(view.shown());}
@template.dashboard.frame(ages = List.of(view.whereabouts().age()), title = title, stamp = summary.run().origin().stamp(), body = @`
<h1>${title}</h1>
<p class="muted"><a href="/histories/${summary.history().id()}">${summary.history().experiment()} on ${summary.run().origin().device()}</a> · ${view.shown().title()}@for(int qubit : History.qubits(view.shown().site()).stream().limit(6).toList()) · <a href="${view.whereabouts().device().link(qubit)}">qubit ${qubit}</a>@endfor</p>
@if(summary.gaps().containsKey(view.shown().site()))
<p class="caution">This site gave no result when it was last measured. The <a href="/runs/${summary.gaps().get(view.shown().site()).run()}">report</a> says why.</p>
@endif
@template.dashboard.span(address = summary.link(view.shown()) + "&", days = view.days())
@template.drawing(drawing = view.plot())
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(10).toList())
<h2>Learnable metrics <small>as last measured</small></h2>
<div class="scroll"><table>
<tr><th>Metric</th><th>Value</th><th>Baseline</th><th>Meaning</th></tr>
@for(Reading reading : view.metrics())
<tr>
<td class="code"><a class="${reading.equals(view.shown()) ? "chosen" : ""}" href="${summary.link(reading)}&days=${view.days()}">${reading.observation().metric()}</a></td>
@template.dashboard.reading(reading = reading)
<td>${reading.title()} @if(reading.isOdd())<span class="tag odd">odd</span>@endif</td>
</tr>
@endfor
</table></div>
<p class="muted">What depends on the gauge has no history. The <a href="/runs/${view.shown().run()}">report</a> gives its intervals.</p>
`)
