@import org.midwatch.app.internal.store.Origin
@import org.midwatch.app.internal.store.Run
@param Run run
!{String status = run.origin().route() == Origin.Route.FALLBACK ? "fallback" : run.outcome().status().label();}
<span class="tag ${status}">${status}</span>
