@import java.util.List
@import org.midwatch.app.internal.records.DeviceFault
@param List<DeviceFault> faults
@for(DeviceFault fault : faults)
<a class="tag open" href="/alerts/${fault.alert()}">${fault.kind().label()}</a>
@endfor
