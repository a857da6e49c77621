@import org.midwatch.app.internal.text.Numerals
@import org.midwatch.app.internal.report.Report
@import org.midwatch.app.internal.store.ExperimentResult
@import org.midwatch.science.result.Figure
@import org.midwatch.science.result.Finding
@import org.midwatch.science.result.Metric
@param Report report
@param Report.Chapter chapter
@param ExperimentResult result
!{String stamp = report.run().origin().stamp();}
<details class="site" open="${chapter.isShort() || result.site().qubits().isEmpty()}">
<summary>${report.run().origin().describe(result.site().qubits())}: ${report.headline(result)}</summary>
<div id="${report.anchor(chapter, result)}" style="scroll-margin-top:80px">
@for(String note : result.site().notes())
<p class="caution">${note}</p>
@endfor
@for(Figure figure : chapter.ownFigures(result))
@template.figure(figure = figure, site = result.site(), report = report)
@endfor
<details>
<summary>All ${Numerals.count(result.site().metrics().size(), "metric")} <span class="stamp">${stamp}</span></summary>
<table>
<tr><th>Metric</th><th>Result</th><th>Meaning</th></tr>
@for(Metric metric : result.site().metrics())
<tr><td class="code">${metric.name()}</td><td class="number">${Numerals.of(metric)}</td><td>${metric.meaning()}@if(metric.finding() instanceof Finding.Range range) <span class="muted" title="${range.reason()}">(an interval: depends on the gauge)</span>@endif</td></tr>
@endfor
</table>
</details>
</div>
</details>
