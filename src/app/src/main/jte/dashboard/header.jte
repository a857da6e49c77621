@import java.util.List
@import org.midwatch.app.internal.summary.DataAge
@import org.midwatch.app.internal.text.NumberText
@param List<DataAge> ages
<style>
nav{display:flex;flex-wrap:wrap;gap:6px 20px;align-items:baseline;padding-bottom:6px;margin-bottom:6px;border-bottom:1px solid #d5dce3}
nav a{text-decoration:none}nav b{font-size:20px;color:#1c2733}
.age{font-size:14px;color:#44505c;overflow-wrap:anywhere}.age time{color:#5b6875;white-space:nowrap}
.age.stale{background:#ffd966;border-left:4px solid #8a5a00;color:#3d2900;padding:6px 12px;margin:4px 0}.age.stale time{color:inherit}
</style>
<nav><a href="/"><b>Midwatch</b></a><a href="/">Last night</a><a href="/alerts">Alerts</a><a href="/runs">Runs</a></nav>
@for(DataAge age : ages)
<div class="age${age.isStale() ? " stale" : ""}">@if(age.isStale())<b>Stale.</b> @endif${age.subject()}: measured <b>${age.text()}</b>, <time datetime="${age.measured().toString()}">${NumberText.time(age.measured())}</time></div>
@endfor
