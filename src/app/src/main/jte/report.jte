@import org.midwatch.app.internal.plot.Drawing
@import org.midwatch.app.internal.text.Numerals
@import org.midwatch.app.internal.report.Report
@import org.midwatch.app.internal.store.ExperimentResult
@import org.midwatch.app.internal.store.Origin
@import org.midwatch.science.result.Figure
@import org.midwatch.science.result.Metric
@param Report report
!{Origin origin = report.run().origin();}
@template.page(title = report.run().plan().name() + ", run " + report.run().id(), stamp = origin.stamp(), body = @`
<h1>${report.run().plan().name()}</h1>
<div class="muted">${origin.device()} · ${Numerals.time(report.run().started())} · ${Numerals.count(report.run().outcome().shots(), "shot")} · ${report.run().outcome().status().label()}</div>
@for(String caution : report.cautions())
<p class="caution">${caution}</p>
@endfor
@for(Report.Chapter chapter : report.chapters())
<h2>${chapter.name()} <small>@if(!chapter.name().equals(chapter.protocol()))${chapter.protocol()}, @endif${chapter.subject()}</small></h2>
@if(chapter.overall().isPresent())
@template.site(report = report, chapter = chapter, result = chapter.overall().get())
@endif
@if(!chapter.isShort())
<p class="muted">The worst of ${Numerals.count(chapter.results().size(), "site")}:</p>
@endif
<div class="cards">
@for(ExperimentResult result : chapter.worst())
<a class="card" href="#${report.anchor(chapter, result)}">
<span>${result.site().headline()}, ${origin.describe(result.site().qubits())}</span>
<b>${report.headline(result)}</b>
<span class="muted">${result.headline().map(Metric::meaning).orElse("")}</span>
@for(Metric test : result.tests())
<div>${test.name()} ${Numerals.of(test)}: ${test.meaning()}</div>
@endfor
<div class="stamp">${origin.stamp()}</div>
</a>
@endfor
</div>
!{Drawing map = report.map(chapter).orElse(null);}
@if(map != null)
<div class="beside">
<figure>
@template.drawing(drawing = map)
</figure>
<table>
<tr><th>Worst sites</th><th>${chapter.results().get(0).site().headline()}</th></tr>
@for(ExperimentResult result : chapter.besideMap())
<tr><td><a href="#${report.anchor(chapter, result)}">${origin.describe(result.site().qubits())}</a></td><td class="number">${report.headline(result)}</td></tr>
@endfor
</table>
</div>
@endif
@for(ExperimentResult result : chapter.drawn())
@template.site(report = report, chapter = chapter, result = result)
@endfor
@if(chapter.drawn().size() < chapter.results().size())
<p class="muted">The better sites are left out; <code>midwatch show</code> lists them all.</p>
@endif
@for(Figure figure : chapter.sharedFigures())
@template.figure(figure = figure, site = chapter.results().get(0).site(), report = report)
@endfor
@endfor
<h2>About this run</h2>
<table>
@for(Report.Fact fact : report.facts())
<tr><th>${fact.name()}</th><td>${fact.value()}</td></tr>
@endfor
</table>
<details><summary>The plan</summary><pre>${report.run().plan().text()}</pre></details>
`)
