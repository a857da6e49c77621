@import org.midwatch.app.internal.plot.Plots
@import org.midwatch.app.internal.report.Report
@import org.midwatch.science.result.Figure
@import org.midwatch.science.result.SiteResult
@param Figure figure
@param SiteResult site
@param Report report
<figure class="${figure instanceof Figure.Influences ? "chip" : null}">
<figcaption><h3>${figure.title()}</h3><p>${figure.caption()}</p></figcaption>
@template.drawing(drawing = Plots.draw(figure, site, report.places(), report.origin().stamp()))
</figure>
