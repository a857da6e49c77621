@import java.util.List
@import org.midwatch.app.internal.store.Fault
@param List<Fault> faults
@for(Fault fault : faults)
<a class="tag open" href="/alerts/${fault.alert()}">${fault.kind().label()}</a>
@endfor
