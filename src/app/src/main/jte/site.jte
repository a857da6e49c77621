@import java.util.List
@import org.midwatch.app.internal.report.ExperimentSection
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.report.Report
@import org.midwatch.app.internal.records.ExperimentResult
@import org.midwatch.science.result.Diagnosis
@import org.midwatch.science.result.Figure
@import org.midwatch.science.result.Finding
@import org.midwatch.science.result.Metric
@param Report report
@param ExperimentSection section
@param ExperimentResult result
@param boolean plotted
!{String stamp = report.origin().stamp();}
<details class="site" open="${section.isShort() || result.site().qubits().isEmpty()}">
<summary>${report.origin().describe(result.site().qubits())}: ${report.headline(result)}</summary>
<div id="${report.anchor(section, result)}" style="scroll-margin-top:80px">
@for(Diagnosis diagnosis : result.site().diagnoses())
@template.diagnosis(diagnosis = diagnosis)
@endfor
@for(String note : result.site().notes())
<p class="caution">${note}</p>
@endfor
@for(Figure figure : plotted ? section.ownFigures(result) : List.<Figure>of())
@template.figure(figure = figure, site = result.site(), report = report)
@endfor
<details open="${!plotted}">
<summary>All ${NumberText.count(result.site().metrics().size(), "metric")} <span class="stamp">${stamp}</span></summary>
<table>
<tr><th>What</th><th>Result</th><th>Metric</th><th>Meaning</th></tr>
@for(Metric metric : result.site().metrics())
<tr><td>${metric.title()}</td><td class="number">${NumberText.of(metric)}</td><td class="code">${metric.name()}</td><td>${metric.meaning()}@if(metric.finding() instanceof Finding.Range range) <span class="muted" title="${plotted ? range.reason() : null}">(an interval: depends on the gauge)</span>@endif</td></tr>
@endfor
</table>
</details>
</div>
</details>
