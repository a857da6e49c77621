@import org.midwatch.app.internal.records.RunOrigin
@import org.midwatch.app.internal.records.Run
@param Run run
!{String status = run.origin().route() == RunOrigin.Route.FALLBACK ? "fallback" : run.outcome().status().label();}
<span class="tag ${status}">${status}</span>
