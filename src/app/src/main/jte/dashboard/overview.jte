@import org.midwatch.app.internal.records.Run
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.summary.HistorySummary
@import org.midwatch.app.internal.web.PageModels
@param PageModels.Overview view
@template.dashboard.frame(title = "Last night", ages = view.ages(), reloads = true, body = @`
@for(PageModels.Morning morning : view.devices())
<h1><a href="${morning.device().link()}">${morning.device().name()}</a> <span class="stamp">${morning.device().origin().stamp()}</span></h1>
@template.dashboard.morning(morning = morning)
@endfor
<h2>Last night</h2>
@if(view.nights().isEmpty() && view.current().isEmpty())
<p class="muted">Nothing has run yet. Give <code>midwatch serve</code> a plan with a schedule, or use <code>midwatch run</code>.</p>
@endif
<div class="cards">
@for(PageModels.PlanStatus night : view.nights())
!{Run run = night.run().orElse(null);}
<a class="card" href="${run == null ? "/runs" : "/runs/" + run.id()}">
<strong>${night.plan()}</strong>
@if(run == null)
<div class="muted">No run yet</div>
@else
@template.dashboard.status(run = run)
<div><span>${run.origin().device()} · ${NumberText.time(run.started())} · ${NumberText.count(run.outcome().shots(), "shot")}</span></div>
<div class="stamp">${run.origin().stamp()}</div>
@endif
<span class="muted">${night.next().map(time -> "Next: " + NumberText.time(time)).orElse("")}</span>
</a>
@endfor
</div>
@for(String line : view.backlog())
<p class="caution">${line}</p>
@endfor
<h2>${view.alerts().isEmpty() ? "No open alerts" : NumberText.count(view.alerts().size(), "open alert")}</h2>
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(5).toList())
@if(view.alerts().size() > 5)
<p><a href="/alerts">All alerts</a></p>
@endif
@for(PageModels.MappedHistory mapped : view.current())
!{HistorySummary summary = mapped.summary();}
<h2>${summary.history().experiment()} on ${summary.run().origin().device()} <small>${summary.history().subject()}</small> <span class="stamp">${summary.run().origin().stamp()}</span></h2>
<p class="muted">${NumberText.time(summary.run().started())} · <a href="/histories/${summary.history().id()}">${NumberText.count(summary.siteCount(), "site")} over ${NumberText.count(summary.history().nights(), "night")}</a> · <a href="/runs/${summary.run().id()}">report</a></p>
@template.dashboard.mapAndSites(mapped = mapped, most = 12)
@endfor
@if(!view.others().isEmpty())
<h2>Other histories</h2>
@for(PageModels.Entry entry : view.others())
<div><a href="/histories/${entry.history().id()}">${entry.history().experiment()} on ${entry.origin().device()}</a> <span class="muted">${entry.history().subject()}, ${NumberText.count(entry.history().nights(), "night")}</span> <span class="stamp">${entry.origin().stamp()}</span></div>
@endfor
@endif
`)
