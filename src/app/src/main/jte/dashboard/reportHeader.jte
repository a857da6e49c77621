@import java.util.List
@import org.midwatch.app.internal.summary.DataAge
@param DataAge age
@template.dashboard.header(ages = List.of(age))
