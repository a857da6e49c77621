@import java.util.List
@import org.midwatch.app.internal.plot.Drawing
@import org.midwatch.app.internal.report.ExperimentSection
@import org.midwatch.app.internal.report.Provenance
@import org.midwatch.app.internal.report.Report
@import org.midwatch.app.internal.records.ExperimentResult
@import org.midwatch.app.internal.records.RunOrigin
@import org.midwatch.app.internal.records.RunDiagnosis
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
@for(ExperimentSection section : report.sections())
<h2>${section.name()} <small>@if(!section.name().equals(section.protocol()))${section.protocol()}, @endif${section.subject()}</small></h2>
@if(section.overall().isPresent())
@template.site(report = report, section = section, result = section.overall().get(), plotted = true)
@endif
@if(!section.isShort())
<p class="muted">The worst of ${NumberText.count(section.results().size(), "site")}:</p>
@endif
<div class="cards">
@for(ExperimentResult result : section.worst())
<a class="card" href="#${report.anchor(section, result)}">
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
!{Drawing map = report.map(section).orElse(null);}
!{List<String> highlights = section.highlights();}
@if(map != null || (!section.isShort() && !highlights.isEmpty()))
<div class="beside">
@if(map != null)
<figure>
@template.drawing(drawing = map)
</figure>
@endif
<table>
<tr><th>Worst sites</th><th>${section.headline()}</th>@for(String name : highlights)<th>${name}</th>@endfor</tr>
@for(ExperimentResult result : section.besideMap())
<tr><td><a href="#${report.anchor(section, result)}">${origin.describe(result.site().qubits())}</a></td><td class="number">${report.headline(result)}</td>@for(String name : highlights)<td class="number">${Report.cell(result, name)}</td>@endfor</tr>
@endfor
</table>
</div>
<div class="maps">
@for(Report.MetricMap other : report.highlightMaps(section))
<figure>
<figcaption><h3>${other.title()}</h3><p>Palest where it cannot be told from zero. A ring marks a diagnosis.</p></figcaption>
@template.drawing(drawing = other.drawing())
</figure>
@endfor
</div>
@endif
@for(int rank = 0; rank < section.drawn().size(); rank++)
@if(rank == report.mostPlotted())
<p class="muted">The better sites are given without plots. <code>midwatch report</code> with the name of this run draws them.</p>
@endif
@template.site(report = report, section = section, result = section.drawn().get(rank), plotted = rank < report.mostPlotted())
@endfor
@if(section.drawn().size() < section.results().size())
<p class="muted">The better sites are left out; <code>midwatch show</code> lists them all.</p>
@endif
@for(Figure figure : section.sharedFigures())
@template.figure(figure = figure, site = section.results().get(0).site(), report = report)
@endfor
@endfor
<h2>About ${provenance.plan().isPresent() ? "this run" : "these data"}</h2>
<table>
@for(Provenance.Detail detail : provenance.details())
<tr><th>${detail.name()}</th><td>${detail.value()}</td></tr>
@endfor
</table>
@if(provenance.plan().isPresent())
<details><summary>The plan</summary><pre>${provenance.plan().get()}</pre></details>
@endif
`)
