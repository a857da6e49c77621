@import org.midwatch.app.internal.records.Run
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.PageModels
@param PageModels.RunList view
@template.dashboard.frame(ages = view.ages(), title = "Runs", body = @`
<h1>Runs</h1>
<div class="scroll"><table class="wide">
<tr><th>Report</th><th>Started</th><th>Plan</th><th>Device</th><th>Status</th><th>Shots</th></tr>
@for(Run run : view.runs())
<tr>
<td class="code number"><a href="/runs/${run.id()}">${run.id()}</a></td>
<td class="number">${NumberText.time(run.started())}</td>
<td>${run.plan().name()} @if(view.remeasurements().contains(run.id()))<span class="tag">remeasurement</span>@endif</td>
<td>${run.origin().device()} <span class="stamp">${run.origin().stamp()}</span></td>
<td>@template.dashboard.status(run = run)</td>
<td class="number">${NumberText.count(run.outcome().shots())}</td>
</tr>
@endfor
</table></div>
@if(!view.older().isEmpty())
<p><a href="${view.older()}">Older runs</a></p>
@endif
`)
