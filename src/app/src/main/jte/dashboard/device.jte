@import org.midwatch.app.internal.text.Numerals
@import org.midwatch.app.internal.web.Panel
@import org.midwatch.app.internal.web.Views
@param Views.Device view
!{Panel panel = view.mapped().panel();}
!{String title = panel.history().experiment() + " on " + panel.run().origin().device();}
@template.dashboard.frame(title = title, stamp = panel.run().origin().stamp(), body = @`
<h1>${title}</h1>
<p class="muted">${panel.history().subject()} · ${Numerals.count(panel.history().nights(), "night")} · latest <a href="/runs/${panel.run().id()}">${Numerals.time(panel.run().started())}</a></p>
@if(view.plot().isPresent())
@template.dashboard.span(address = "?", days = view.days())
@template.drawing(drawing = view.plot().get())
@endif
@template.dashboard.alertTable(alerts = view.alerts().stream().limit(10).toList())
<h2>${Numerals.count(panel.siteCount(), "site")}</h2>
@template.dashboard.panel(mapped = view.mapped(), most = Integer.MAX_VALUE)
`)
