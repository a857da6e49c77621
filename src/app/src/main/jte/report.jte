@import java.util.List
@import org.midwatch.app.internal.plot.Drawing
@import org.midwatch.app.internal.report.ExperimentSection
@import org.midwatch.app.internal.report.Provenance
@import org.midwatch.app.internal.report.Report
@import org.midwatch.app.internal.store.ExperimentResult
@import org.midwatch.app.internal.store.RunOrigin
@import org.midwatch.app.internal.store.RunDiagnosis
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.science.result.Figure
@import org.midwatch.science.result.Metric
@param Report report
!{RunOrigin origin = report.origin();}
!{Provenance provenance = report.provenance();}
@template.page(title = provenance.title() + ", " + provenance.label(), stamp = origin.stamp(), body = @`
<h1>${provenance.title()}</h1>
<div class="muted">${provenance.summary()}</div>
!{List<RunDiagnosis> diagnoses = report.diagnoses();}
!{int shown = Math.min(diagnoses.size(), 8);}
@for(RunDiagnosis found : diagnoses.subList(0, shown))
@template.diagnosis(diagnosis = found.diagnosis())
@endfor
@if(shown < diagnoses.size())
<details><summary>${diagnoses.size() - shown} more</summary>
@for(RunDiagnosis found : diagnoses.subList(shown, diagnoses.size()))
@template.diagnosis(diagnosis = found.diagnosis())
@endfor
</details>
@endif
@for(String caution : provenance.cautions())
<p class="caution">${caution}</p>
@endfor
@for(ExperimentSection chapter : report.chapters())
<h2>${chapter.name()} <small>@if(!chapter.name().equals(chapter.protocol()))${chapter.protocol()}, @endif${chapter.subject()}</small></h2>
@if(chapter.overall().isPresent())
@template.site(report = report, chapter = chapter, result = chapter.overall().get())
@endif
@if(!chapter.isShort())
<p class="muted">The worst of ${NumberText.count(chapter.results().size(), "site")}:</p>
@endif
<div class="cards">
@for(ExperimentResult result : chapter.worst())
<a class="card" href="#${report.anchor(chapter, result)}">
<span>${result.site().headline()}, ${origin.describe(result.site().qubits())}</span>
<b>${report.headline(result)}</b>
<span class="muted">${result.headline().map(Metric::title).orElse("")}</span>
@for(Metric highlight : result.highlights())
<div title="${highlight.title()}">${highlight.name()} ${NumberText.of(highlight)}</div>
@endfor
@for(Metric test : result.tests())
<div>${test.name()} ${NumberText.of(test)}: ${test.meaning()}</div>
@endfor
<div class="stamp">${origin.stamp()}</div>
</a>
@endfor
</div>
!{Drawing map = report.map(chapter).orElse(null);}
!{List<String> highlights = chapter.highlights();}
@if(map != null || (!chapter.isShort() && !highlights.isEmpty()))
<div class="beside">
@if(map != null)
<figure>
@template.drawing(drawing = map)
</figure>
@endif
<table>
<tr><th>Worst sites</th><th>${chapter.headline()}</th>@for(String name : highlights)<th>${name}</th>@endfor</tr>
@for(ExperimentResult result : chapter.besideMap())
<tr><td><a href="#${report.anchor(chapter, result)}">${origin.describe(result.site().qubits())}</a></td><td class="number">${report.headline(result)}</td>@for(String name : highlights)<td class="number">${Report.cell(result, name)}</td>@endfor</tr>
@endfor
</table>
</div>
<div class="maps">
@for(Report.MetricMap other : report.highlightMaps(chapter))
<figure>
<figcaption><h3>${other.title()}</h3><p>Palest where it cannot be told from zero. A ring marks a diagnosis.</p></figcaption>
@template.drawing(drawing = other.drawing())
</figure>
@endfor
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
<h2>About ${provenance.plan().isPresent() ? "this run" : "these data"}</h2>
<table>
@for(Provenance.Fact fact : provenance.facts())
<tr><th>${fact.name()}</th><td>${fact.value()}</td></tr>
@endfor
</table>
@if(provenance.plan().isPresent())
<details><summary>The plan</summary><pre>${provenance.plan().get()}</pre></details>
@endif
`)
