@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.HistorySummary
@import org.midwatch.app.internal.web.PageModels
@param PageModels.Device view
!{HistorySummary panel = view.mapped().panel();}
!{String title = panel.history().experiment() + " on " + panel.run().origin().device();}
@template.dashboard.frame(title = title, stamp = panel.run().origin().stamp(), body = @`
<h1>${title}</h1>
<p class="muted">${panel.history().subject()} · ${NumberText.count(panel.history().nights(), "night")} · latest <a href="/runs/${panel.run().id()}">${NumberText.time(panel.run().started())}</a></p>
@if(view.plot().isPresent())
@template.dashboard.span(address = "?", days = view.days())
@template.drawing(drawing = view.plot().get())
@endif
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(10).toList())
<h2>${NumberText.count(panel.siteCount(), "site")}</h2>
@template.dashboard.panel(mapped = view.mapped(), most = Integer.MAX_VALUE)
`)
