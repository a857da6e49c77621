@import org.midwatch.science.result.Diagnosis
@param Diagnosis diagnosis
<p class="diagnosis"><b>${diagnosis.kind().label()}</b> ${diagnosis.text()}</p>
