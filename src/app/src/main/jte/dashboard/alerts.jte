@import org.midwatch.app.internal.web.PageModels
@param PageModels.AlertList view
@template.dashboard.frame(ages = view.ages(), title = "Alerts", body = @`
<h1>Alerts</h1>
@if(view.open().isEmpty())
<p class="muted">No alert is open.</p>
@endif
@template.dashboard.alertTable(alerts = view.open())
@if(!view.resolved().isEmpty())
<h2>Resolved</h2>
@template.dashboard.alertTable(alerts = view.resolved())
@endif
@if(!view.older().isEmpty())
<p><a href="${view.older()}">Older alerts</a></p>
@endif
`)
