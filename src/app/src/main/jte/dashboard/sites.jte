@import java.util.List
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.summary.HistorySummary
@import org.midwatch.app.internal.web.PageModels
@param PageModels.Sites view
!{HistorySummary summary = view.mapped().summary();}
!{String title = summary.history().experiment() + " on " + summary.run().origin().device();}
@template.dashboard.frame(ages = List.of(view.whereabouts().age()), title = title, stamp = summary.run().origin().stamp(), body = @`
<h1>${title}</h1>
<p class="muted"><a href="${view.whereabouts().device().link()}">What to fix on this device</a> · ${summary.history().subject()} · ${NumberText.count(summary.history().nights(), "night")} · latest <a href="/runs/${summary.run().id()}">${NumberText.time(summary.run().started())}</a></p>
@if(view.plot().isPresent())
@template.dashboard.span(address = "?", days = view.days())
@template.drawing(drawing = view.plot().get())
@endif
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(10).toList())
<h2>${NumberText.count(summary.siteCount(), "site")}</h2>
@template.dashboard.mapAndSites(mapped = view.mapped(), most = Integer.MAX_VALUE)
`)
