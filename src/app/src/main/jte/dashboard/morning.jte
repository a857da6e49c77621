@import java.util.List
@import java.util.Map
@import org.midwatch.app.internal.text.NumberText
@import org.midwatch.app.internal.web.PageModels
@param PageModels.Morning morning
!{int shown = Math.min(6, morning.fixes().size());}
!{Map<String, List<List<Integer>>> avoid = morning.avoid().byReason();}
!{List<Integer> unmeasured = morning.summary().unmeasuredQubits();}
<div class="morning">
<section class="fix">
<h2>Fix today</h2>
@if(shown == 0)
<p class="muted">${morning.device().age().isStale() ? "Nothing stood out when it was last measured. Find out why there is no newer run." : "Nothing stands out."}</p>
@endif
@template.dashboard.fixItems(items = morning.fixes().subList(0, shown), start = 1)
@if(morning.fixes().size() > shown)
<details><summary>${morning.fixes().size() - shown} more</summary>
@template.dashboard.fixItems(items = morning.fixes().subList(shown, morning.fixes().size()), start = shown + 1)
</details>
@endif
</section>
<section class="avoid">
<h2>Avoid</h2>
@if(!morning.summary().hasPlaces())
<p class="muted">This machine moves its qubits, so a number names no qubit to avoid.</p>
@elseif(avoid.isEmpty())
<p class="muted">None of the qubits that were measured.</p>
@endif
@for(Map.Entry<String, List<List<Integer>>> group : avoid.entrySet())
<p class="${group.getKey().equals("out of order") ? "known" : ""}">${group.getKey()}:
@for(List<Integer> part : group.getValue())
<a href="${morning.summary().link(part)}">${NumberText.qubits(part, "–")}</a>
@endfor
</p>
@endfor
@if(morning.summary().hasPlaces() && !unmeasured.isEmpty())
<p class="muted">Not measured: ${NumberText.qubits(unmeasured, ", ")}</p>
@endif
</section>
</div>
