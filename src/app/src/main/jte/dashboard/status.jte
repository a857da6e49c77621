@import org.midwatch.app.internal.records.Run
@param Run run
<span class="tag ${run.statusOrFallback()}">${run.statusOrFallback()}</span>
