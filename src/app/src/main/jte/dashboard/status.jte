@import org.midwatch.app.internal.store.RunOrigin
@import org.midwatch.app.internal.store.Run
@param Run run
!{String status = run.origin().route() == RunOrigin.Route.FALLBACK ? "fallback" : run.outcome().status().label();}
<span class="tag ${status}">${status}</span>
