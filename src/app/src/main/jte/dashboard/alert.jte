@import org.midwatch.app.internal.alerts.AlertActions
@import org.midwatch.app.internal.records.Alert
@import org.midwatch.app.internal.records.History
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.summary.HistorySummary
@import org.midwatch.app.internal.web.PageModels
@import org.midwatch.internal.drift.MetricChange
@param PageModels.AlertPage view
!{Alert alert = view.alert();}
@template.dashboard.frame(ages = view.ages(), title = "Alert " + alert.id(), stamp = alert.subject().stamp(), body = @`
<h1>${alert.content().title()}</h1>
<p class="muted"><span class="tag ${alert.state()}" id="state">${alert.state()}</span> Alert ${alert.id()} · ${alert.kind().label()} · ${alert.subject().plan()} on ${alert.subject().device()}@if(alert.run().isPresent()) · <a href="/runs/${alert.run().get()}">report</a>@endif</p>
@for(String line : alert.content().lines())
<p>${line}</p>
@endfor
@if(view.plot().isPresent())
@template.drawing(drawing = view.plot().get())
@endif
@for(String event : alert.events())
<div class="muted">${event}</div>
@endfor
@if(alert.isOpen())
<form method="post" action="/alerts/${alert.id()}/acknowledge">
<input type="hidden" name="proof" value="${view.csrfToken()}">
<input name="note" maxlength="500" placeholder="A note for colleagues" aria-label="Note">
<button class="first">Acknowledge</button>
<button formaction="/alerts/${alert.id()}/accept">${AlertActions.hasBaseline(alert) ? "Accept as the new baseline" : "Close"}</button>
</form>
@endif
@if(view.origin().isPresent())
<h2>What moved</h2>
<div class="scroll"><table>
<tr><th>Site</th><th>Experiment</th><th>Metric</th><th>From</th><th>To</th><th>Sigma</th></tr>
@for(Alert.StoredShift shift : alert.shifts())
@for(MetricChange move : shift.moves())
<tr>
<td>${view.origin().get().describe(History.qubits(move.site()))}</td>
<td>${shift.experiment()}</td>
<td class="code"><a href="${HistorySummary.link(shift.history(), move.site(), move.metric())}">${move.metric()}</a></td>
<td class="number">${shift.isLimit() ? "limit " : ""}${NumberText.of(move.type(), move.before())}</td>
<td class="number">${NumberText.of(move.type(), move.after())}</td>
<td class="number">${NumberText.fixed(move.sigmas(), 1)}</td>
</tr>
@endfor
@endfor
</table></div>
@endif
`)
