@import org.midwatch.app.internal.records.Alert
@import org.midwatch.app.internal.text.NumberText
@import java.util.List
@import org.midwatch.internal.drift.Shift
@param List<Alert> alerts
<div class="scroll"><table class="wide alerts">
@for(Alert alert : alerts)
<tr>
<td class="number">#${alert.id()}</td>
<td><span class="tag ${alert.isOpen() && alert.direction() == Shift.Direction.BETTER ? "better" : alert.state()}">${alert.state()}</span></td>
<td>${alert.kind().label()}</td>
<td><a href="/alerts/${alert.id()}">${alert.content().title()}</a></td>
<td>${alert.subject().history().isEmpty() ? alert.subject().plan() + " on " : ""}${alert.subject().device()} <span class="stamp">${alert.subject().stamp()}</span></td>
<td class="number muted">${NumberText.time(alert.opened())}</td>
</tr>
@endfor
</table></div>
